import { UsageError } from "../../../model/errors.ts";
import { argumentsOf, forEachRow } from "../../../model/rows.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { type Errors, outcomeOf, type Step, withHooks } from "../../../model/steps.ts";
import type { ScopeRun } from "../../../model/tree.ts";
import type { ClassModel } from "../../reader/class-model.ts";
import { isLazyRow } from "../../reader/lazy-row.ts";
import type { Member } from "../../reader/member.ts";
import { acceptsCount, requiredCount } from "../../reader/parameters.ts";
import { runStatic } from "../../standard/fixture.ts";
import { argumentText, formatMessage } from "../../standard/message-format.ts";
import { byIndex, parameterFields } from "../../standard/parameter-fields.ts";
import { type Hook, hooksOf, type TestClass } from "../../standard/test-class.ts";
import { AfterParam, BeforeParam, Parameter, Parameters } from "../annotations.ts";
import { inMethodOrder } from "../ordering.ts";
import { failIfSeveralAssumptions } from "../rules/multiple-failures.ts";

export interface Row {
  /** Follows the test's name, as `[0]` does. */
  readonly suffix: string;
  readonly args: readonly unknown[];
}

const NOT_LAZY =
  "A row of @Parameters makes the instance, so it cannot be a lazyRow. Give that to a test's dataProvider instead.";

/** The rows of a class that runs with `Parameterized`. */
export class ClassRows {
  /** The row whose tests are running. */
  current: Row = { suffix: "", args: [] };
  readonly #testClass: TestClass;
  readonly #source: Member;
  readonly #fields: readonly Member[];

  constructor(testClass: TestClass, source: Member) {
    this.#testClass = testClass;
    this.#source = source;
    this.#fields = parameterFields(testClass.model, Parameter)
      .sort(byIndex)
      .map(({ field }) => field);
  }

  /** Makes the instance for the current row. This runs user code. */
  construct(): object {
    const { model } = this.#testClass;
    const { args } = this.current;
    if (isLazyRow(args[0])) throw new UsageError(NOT_LAZY);
    const parameters = this.#parameters();
    if (parameters && !acceptsCount(parameters, args.length)) {
      const takes = this.#fields.length > 0 ? "the number of @Parameter fields is" : "the constructor takes";
      throw new UsageError(`Wrong number of arguments: the row has ${args.length}, but ${takes} ${parameters.length}.`);
    }
    const instance = model.construct(this.#fields.length > 0 ? [] : args);
    for (const [index, field] of this.#fields.entries()) field.write(instance, args[index]);
    return instance;
  }

  /**
   * Reads all the rows before any hook runs, as JUnit does. It returns `undefined` when the class hooks must not run.
   */
  async read(run: ScopeRun): Promise<Row[] | undefined> {
    const { place } = this.#testClass.model;
    const source = this.#source;
    const label = `@Parameters ${source.name}`;
    const pattern = source.get(Parameters)?.name ?? "{index}";
    const rows: Row[] = [];
    const keep = (row: unknown, index: number) => {
      const args = argumentsOf(row);
      rows.push({ args, suffix: `[${rowName(pattern, index, args)}]` });
    };
    const provider = { label, open: () => source.call(), parameters: this.#parameters() };
    const errors = await run.hook(
      place,
      label,
      async () => (await forEachRow(run, provider, keep)).errors,
      source.site,
    );
    if (run.stopping) return undefined;
    // After a failed assumption, JUnit runs no tests but still runs the class hooks.
    if (errors.length > 0) return outcomeOf(errors) === "failed" ? undefined : [];
    if (rows.length > 0) return rows;
    run.warn(place, `${label} returned no rows, so no test of ${place.suite} ran.`);
    run.skip(`${label} returned no rows`);
    return undefined;
  }

  /**
   * Runs `tests` on each row, between the `@BeforeParam` and `@AfterParam` methods. Those methods report their own
   * errors.
   */
  async forEach(run: ScopeRun, rows: readonly Row[], tests: Step): Promise<Errors> {
    const { model } = this.#testClass;
    // JUnit runs a subclass's @BeforeParam methods first, although it runs a base class's @Before methods first.
    const order = (methods: readonly Member[]) => inMethodOrder(model, methods);
    const setUps = hooksOf(model, BeforeParam, order);
    const tearDowns = hooksOf(model, AfterParam, order);
    for (const row of rows) {
      if (run.stopping) break;
      this.current = row;
      const invoke = ({ label, method }: Hook) =>
        runStatic(run, this.#testClass, { label: label + row.suffix, method }, row.args);
      const errors = await withHooks(setUps, tests, tearDowns, invoke);
      const checked = failIfSeveralAssumptions(errors);
      if (checked !== errors) await run.hook(model.place, `@AfterParam${row.suffix}`, async () => checked);
    }
    return [];
  }

  #parameters(): readonly ParameterFacts[] | undefined {
    if (this.#fields.length === 0) return this.#testClass.model.constructorParameters;
    return this.#fields.map(({ name, facts }) => ({
      name,
      type: facts?.type,
      nullable: true,
      optional: false,
      rest: false,
    }));
  }
}

/** Finds the rows of a `Parameterized` class, and records any mistakes in how the class declares them. */
export function classRowsOf(testClass: TestClass): ClassRows | undefined {
  const { model } = testClass;
  const [source, second] = inMethodOrder(model, model.annotated(Parameters));
  if (!source) model.mistake("The class runs with Parameterized, but has no static method with @Parameters.");
  else if (source.requiredParameters > 0) model.mistake("A @Parameters method must not have parameters.", source);
  if (second && second.owner === source?.owner) model.mistake(`${source.name} also has @Parameters. Keep one.`, second);
  validateFields(model);
  return source && new ClassRows(testClass, source);
}

function validateFields(model: ClassModel): void {
  const fields = parameterFields(model, Parameter);
  if (fields.length === 0) return;
  if (requiredCount(model.constructorParameters ?? []) > 0) {
    model.mistake("The class has both @Parameter fields and constructor parameters. Use one or the other.");
  }
  for (const [position, { field, index }] of fields.entries()) {
    if (index >= fields.length) {
      model.mistake(`@Parameter(${index}) is out of range. Number the fields from 0 to ${fields.length - 1}.`, field);
    } else if (fields.slice(0, position).some((other) => other.index === index)) {
      model.mistake(`@Parameter(${index}) is used more than once.`, field);
    }
  }
}

/** Fills in the pattern of `@Parameters({ name })`. JUnit replaces `{index}` first, so quotes do not protect it. */
export function rowName(pattern: string, index: number, args: readonly unknown[]): string {
  return formatMessage(pattern.replaceAll("{index}", String(index)), [], (key) =>
    Number(key) < args.length ? argumentText(args[Number(key)]) : `{${key}}`,
  );
}
