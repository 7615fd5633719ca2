import { TestCanceledError, UsageError } from "../../model/errors.ts";
import { argumentsOf, forEachRow, rowSuffix } from "../../model/rows.ts";
import type { Errors } from "../../model/steps.ts";
import type { CaseSpec, TestRun } from "../../model/tree.ts";
import { counted } from "../../util/counted.ts";
import { buildRow, isLazyRow, type LazyRow } from "../reader/lazy-row.ts";
import { ROW_SPREAD_HINT } from "../reader/mistakes.ts";
import { expecting } from "./expected.ts";
import type { Body, Caller, Fixture } from "./fixture.ts";
import type { RowSource } from "./providers.ts";
import type { TestMethod } from "./test-method.ts";

/** What the cases of a class have in common. */
interface CaseContext {
  readonly fixture: Fixture;
  /**
   * The suffix of a `Parameterized` class's row. It stands between the test's name and the suffix of the test's own
   * row.
   */
  readonly suffix?: string;
  /** Whether `expected: Error` accepts a failed assumption, as `RuntimeException` does in JUnit. */
  readonly expectsAssumptions?: boolean;
}

/** Runs a test method: one case, or one for each of its rows. */
export function runCases(run: TestRun, test: TestMethod, context: CaseContext): Promise<unknown> {
  if (run.blockedBy !== undefined) return report(run, context, [new TestCanceledError(run.blockedBy)]);
  if (test.rows) return runRows(run, test, test.rows, context);
  return runCase(run, test, context, context.suffix, (instance, caller) => callTest(caller, test, context, instance));
}

async function runRows(run: TestRun, test: TestMethod, rows: RowSource, context: CaseContext): Promise<void> {
  const { label } = rows;
  const { fixture, suffix = "" } = context;
  const provider = {
    label,
    open: () => rows.open(fixture),
    parameters: test.method.parameters,
    concurrent: test.rowPool,
  };
  const required = test.method.requiredParameters;
  const callWith = async (args: readonly unknown[], instance: object, caller: Caller) =>
    args.length < required ? [rowTooShort(args, required, test)] : callTest(caller, test, context, instance, args);
  const callLazily = async (row: LazyRow, instance: object, caller: Caller) => {
    let built: unknown;
    const errors = await caller.call("The lazy row", async () => {
      built = await buildRow(row, instance);
    });
    return errors.length > 0 ? errors : callWith(argumentsOf(built), instance, caller);
  };

  const { count, errors } = await forEachRow(run, provider, (row, index) => {
    if (isLazyRow(row)) return runCase(run, test, context, suffix + rowSuffix(index), callLazily.bind(null, row));
    const args = argumentsOf(row);
    return runCase(run, test, context, suffix + rowSuffix(index, args), callWith.bind(null, args));
  });
  if (errors.length > 0) await report(run, context, errors);
  else if (count === 0 && !run.stopping) {
    await report(run, context, [new UsageError(`${label} yielded no rows, so ${test.name} never ran.`)]);
  }
}

function runCase(run: TestRun, test: TestMethod, { fixture }: CaseContext, suffix: string | undefined, body: Body) {
  const spec: CaseSpec = { suffix, retries: test.options.retries };
  return run.case(spec, () => fixture.use({ run, method: test.method, name: test.name + (suffix ?? "") }, body));
}

function callTest(
  caller: Caller,
  { method, options }: TestMethod,
  context: CaseContext,
  instance: object,
  args?: readonly unknown[],
): Promise<Errors> {
  const { expected, timeout } = options;
  const call = () => method.invoke(instance, args);
  const code = expected ? () => expecting(expected, call, context.expectsAssumptions ?? false) : call;
  return caller.call("The test", code, timeout);
}

function report(run: TestRun, { suffix }: CaseContext, errors: Errors): Promise<unknown> {
  return run.case({ suffix, retries: 0 }, async () => errors);
}

function rowTooShort(args: readonly unknown[], required: number, { method }: TestMethod): UsageError {
  return new UsageError(
    `The row has ${counted(args.length, "value")}, but ${method.name} needs ${required}. ${ROW_SPREAD_HINT}`,
  );
}
