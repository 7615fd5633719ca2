import { judgedTestResult } from "../assert/block-result.ts";
import type { Pool } from "../model/concurrency.ts";
import type { ConcurrentSuite } from "../model/concurrent-option.ts";
import { currentTest } from "../model/context.ts";
import { argumentsOf, forEachRow, type Provider, rowSuffix } from "../model/rows.ts";
import { type Step, withHooks } from "../model/steps.ts";
import type { TestRun } from "../model/tree.ts";
import { isFunction } from "../syntax/nodes.ts";
import { parseFunction, sourceOf } from "../syntax/parse-function.ts";
import { TAKES_CALLBACK } from "./arguments.ts";
import { type Block, type DeclaredTest, type Fixture, type Hook, usageErrorAt } from "./declarations.ts";
import { runWithFixture } from "./fixture.ts";
import { callHook } from "./hooks.ts";
import { runAlongPath } from "./path.ts";
import { RowSlips } from "./row-slips.ts";
import { rowTitle } from "./row-title.ts";

/** What a test inherits from the blocks round it. */
export interface Inherited {
  readonly before: readonly Hook[];
  readonly after: readonly Hook[];
  readonly tags: readonly string[];
  readonly suite: ConcurrentSuite;
  readonly timeout?: number | undefined;
  readonly retries?: number | undefined;
  readonly fixture?: Fixture | undefined;
  readonly ignored?: boolean | undefined;
  /** In a path suite, the blocks from the suite down. */
  readonly path?: readonly Block[] | undefined;
}

const NO_ARGUMENTS: readonly unknown[] = [];

export function runTest(
  run: TestRun,
  test: DeclaredTest,
  inherited: Inherited,
  notes: readonly string[],
  concurrent: Pool | undefined,
): Promise<unknown> {
  if (test.rows) return runRows(run, test, { open: test.rows, concurrent }, inherited, notes);
  return run.case(
    { retries: test.options.retries ?? inherited.retries },
    attempt(run, test, inherited, notes, NO_ARGUMENTS),
  );
}

async function runRows(
  run: TestRun,
  test: DeclaredTest,
  rows: Pick<Provider, "open" | "concurrent">,
  inherited: Inherited,
  notes: readonly string[],
) {
  const { name, site, options, body } = test;
  const provider = {
    label: `The source of rows for "${name}"`,
    ...rows,
    timeout: options.timeout ?? inherited.timeout,
  };
  const slips = new RowSlips(body, inherited.fixture ? 1 : 0);
  const { count, errors } = await forEachRow(run, provider, (row, index) => {
    const args = argumentsOf(row);
    const spec = { suffix: rowSuffix(index, args), title: rowTitle(name, args, index) };
    if (expectsCallback(body, args.length + (inherited.fixture ? 1 : 0)))
      return run.case({ ...spec, retries: 0 }, async () => [usageErrorAt(`The test "${name}"`, site, TAKES_CALLBACK)]);
    const step = attempt(run, test, inherited, notes, args);
    const slip = slips.of(row);
    const warnFirst: Step = () => run.call("The test", () => currentTest()?.warn(slip as string, site)).then(step);
    return run.case({ ...spec, retries: options.retries ?? inherited.retries }, slip ? warnFirst : step);
  });
  if (errors.length > 0) await run.case({ retries: 0 }, async () => errors);
  else if (count === 0 && !run.stopping)
    await run.case({ retries: 0 }, async () => [
      usageErrorAt(`The test "${name}"`, site, "has no rows. Give each() at least one."),
    ]);
}

const CALLBACK_NAMES = ["done", "cb", "callback"];

/**
 * Whether the body waits for a callback after its `given` arguments. A row may leave an optional parameter out, so an
 * extra parameter is a mistake only if it has a callback's name.
 */
function expectsCallback(body: DeclaredTest["body"], given: number): boolean {
  if (body.length <= given || !CALLBACK_NAMES.some((name) => sourceOf(body).includes(name))) return false;
  const syntax = parseFunction(body);
  // Without the syntax, failing is safer than passing a test that may not have finished.
  if (!syntax || !isFunction(syntax)) return true;
  const extra = syntax.params.slice(given, body.length);
  return extra.some((parameter) => parameter.type === "Identifier" && CALLBACK_NAMES.includes(parameter.name));
}

/** The lifecycle of one attempt: beforeEach hooks, the fixture, the body, afterEach hooks. */
function attempt(
  run: TestRun,
  test: DeclaredTest,
  inherited: Inherited,
  notes: readonly string[],
  row: readonly unknown[],
): Step {
  const { before, after, fixture } = inherited;
  const timeout = test.options.timeout ?? inherited.timeout;
  const invoke = (args: readonly unknown[]) => callBody(run, test, inherited, args, timeout);
  let step: Step = () => invoke(row);
  if (fixture) {
    const facts = { name: test.name, tags: [...inherited.tags, ...(test.options.tags ?? [])], timeout };
    step = () => runWithFixture(run, fixture, facts, (value) => invoke([...row, value]));
  }
  if (before.length + after.length + notes.length === 0) return step;
  const withEachHooks: Step = () => withHooks(before, step, after, (hook) => callHook(run, hook));
  if (notes.length === 0) return withEachHooks;
  const addNotes = () => {
    for (const note of notes) currentTest()?.note(note);
  };
  return () => run.call("The test", addNotes).then(withEachHooks);
}

function callBody(
  run: TestRun,
  test: DeclaredTest,
  inherited: Inherited,
  args: readonly unknown[],
  timeout: number | undefined,
) {
  const { body, site } = test;
  if (inherited.path) return runAlongPath(run, inherited.path, test, args, { test: timeout, hooks: inherited.timeout });
  return run.call("The test", () => judgedTestResult(body, body(...args), site), timeout);
}
