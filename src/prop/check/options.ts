import { pretty } from "../../equality/pretty.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import { adviceOnOption, PROPERTY_RULES, type PropertyDefaults } from "../../model/properties.ts";
import { counted } from "../../util/counted.ts";
import { DEFAULT_SIZES } from "../choices/cases.ts";
import { requireSeed, type Seed } from "../random/seeds.ts";

/** The options of `check`, `forAll` and `@Property`. `T` is the list of the property's arguments. */
export interface CheckOptions<T extends readonly unknown[] = never> extends PropertyDefaults {
  /** Decides the values, together with the constants in the code. By default it follows from the run's seed and the test. */
  seed?: number | bigint | undefined;
  /** Lists of arguments that are tried first. They do not count toward `minSuccessful`, and are not shrunk. */
  examples?: readonly Readonly<T>[] | undefined;
}

export type AnyCheckOptions = CheckOptions<readonly unknown[]>;

const DEFAULTS = {
  minSuccessful: 100,
  maxDiscardedFactor: 5,
  ...DEFAULT_SIZES,
  workers: 1,
  maxShrinkTime: 5000,
  useConstants: true,
};
const NAMES = [...Object.keys(DEFAULTS), "seed", "examples"];

export type Settings = typeof DEFAULTS & {
  readonly seed: Seed | undefined;
  readonly examples: readonly (readonly unknown[])[];
};

/** Checks the options, and fills in the run's defaults and then our own. `arity` is the number of generators. */
export function settingsOf(caller: string, arity: number, options: AnyCheckOptions = {}): Settings {
  if (typeof options !== "object" || options === null) {
    throw new UsageError(`The options of ${caller} must be an object, but were ${pretty(options)}.`);
  }
  for (const name of Object.keys(options)) {
    if (!NAMES.includes(name)) throw new UsageError(`${caller} has no option "${name}".${adviceOnOption(name, NAMES)}`);
  }
  const settings = { ...DEFAULTS, ...currentTest()?.properties.defaults };
  for (const [name, { wanted, accepts }] of Object.entries(PROPERTY_RULES)) {
    const value = options[name as keyof PropertyDefaults];
    if (value === undefined || value === null) continue;
    if (!accepts(value)) throw new UsageError(`The option ${name} must be ${wanted}, but was ${pretty(value)}.`);
    Object.assign(settings, { [name]: value });
  }
  return {
    ...(settings as typeof DEFAULTS),
    seed: options.seed === undefined ? undefined : requireSeed(options.seed),
    examples: options.examples === undefined ? [] : requireExamples(options.examples, arity),
  };
}

function requireExamples(examples: unknown, arity: number): unknown[][] {
  const form = `[[${Array.from({ length: arity }, (_, index) => `arg${index}`).join(", ")}], …]`;
  if (!Array.isArray(examples))
    throw new UsageError(`The option examples must have the form ${form}, but was ${pretty(examples)}.`);
  for (const [index, example] of examples.entries()) {
    if (Array.isArray(example) && example.length === arity) continue;
    throw new UsageError(
      `Example ${index + 1} must be an array of ${counted(arity, "argument")}, but was ${pretty(example)}. ` +
        `The option examples has the form ${form}.`,
    );
  }
  return examples;
}
