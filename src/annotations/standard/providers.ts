import { didYouMean } from "../../model/spelling.ts";
import type { Annotation } from "../reader/annotation-type.ts";
import { ClassModel } from "../reader/class-model.ts";
import type { Member } from "../reader/member.ts";
import { DataProvider, type TestOptions } from "./annotations.ts";
import type { Fixture } from "./fixture.ts";

/** Where a test's rows come from. */
export interface RowSource {
  readonly label: string;
  /** What the provider says about overlapping rows, if anything. */
  readonly concurrent?: boolean | number | undefined;
  /** Calls the provider. This runs user code. */
  open(fixture: Fixture): unknown;
}

/** Finds the rows that a test asks for. If it cannot, it records a mistake. */
export function rowSourceOf(model: ClassModel, test: Member, options: TestOptions): RowSource | undefined {
  const { dataProvider, dataProviderClass } = options;
  if (typeof dataProvider !== "string") {
    if (dataProviderClass) model.mistake('"dataProviderClass" needs a "dataProvider" that names its provider.', test);
    if (dataProvider === undefined) return undefined;
    const open = typeof dataProvider === "function" ? () => dataProvider() : () => dataProvider;
    return { label: `The data provider of ${test.name}`, open };
  }
  const holder = dataProviderClass ? new ClassModel(dataProviderClass, model.place.file) : model;
  const provider = findProvider(holder, dataProvider);
  if (typeof provider === "string") {
    model.mistake(provider, test);
    return undefined;
  }
  const instanceFrom = (fixture: Fixture) => (holder.type === model.type ? fixture : holder).construct();
  return {
    label: `The data provider "${dataProvider}"`,
    concurrent: provider.get(DataProvider)?.concurrent ?? provider.get(DataProvider)?.parallel,
    open: (fixture) => provider.call(provider.isStatic ? undefined : instanceFrom(fixture)),
  };
}

function findProvider(holder: ClassModel, name: string): Member | string {
  const found = providerNamed(holder, name, DataProvider);
  const isCallable = typeof found === "string" || found.requiredParameters === 0;
  return isCallable ? found : `The data provider "${name}" must not have parameters.`;
}

/**
 * Returns the provider, or a message that says what is wrong. A subclass's provider hides a base class's of the same
 * name.
 */
export function providerNamed(
  holder: ClassModel,
  name: string,
  annotation: Annotation<{ readonly name?: string }>,
): Member | string {
  const nameOf = (provider: Member) => provider.get(annotation)?.name ?? provider.name;
  const providers = holder.annotated(annotation);
  const [first, second] = providers.filter((provider) => nameOf(provider) === name);
  if (first && first.owner === second?.owner) {
    return `Both ${first.name} and ${second.name} are data providers named "${name}". Rename one.`;
  }
  if (first) return first;
  const sameName = [...holder.methods(), ...holder.methods(true)].find((method) => method.name === name);
  const hint =
    sameName && !sameName.has(annotation)
      ? ` Put @DataProvider on the method ${name}.`
      : didYouMean(name, providers.map(nameOf)) || listOf(providers.map(nameOf));
  return `${holder.type.name} has no data provider named "${name}".${hint}`;
}

function listOf(names: readonly string[]): string {
  if (names.length === 0) return " Mark a method that returns the rows with @DataProvider.";
  return ` It has: ${names.join(", ")}.`;
}
