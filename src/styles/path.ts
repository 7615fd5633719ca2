import { judgedTestResult } from "../assert/block-result.ts";
import { type Errors, joinErrors, withHooks } from "../model/steps.ts";
import type { Supervision } from "../model/tree.ts";
import { type Block, type Code, type DeclaredTest, newBlock, type Route, usageErrorAt } from "./declarations.ts";
import { callHook, hooksOf } from "./hooks.ts";
import { runBlockBody } from "./open-block.ts";

/** Runs a suite's blocks along one route, and returns those entered, outermost first. */
function runBlocksOnRoute(suite: Block, route: Route): Block[] {
  let block = runBlockBody(newBlock(suite.spec, suite.place, route));
  const entered = [block];
  for (const step of route.steps) {
    const next = block.entries[step];
    if (next?.kind !== "block") break;
    entered.push(next);
    block = next;
  }
  return entered;
}

const NOT_DECLARED_AGAIN =
  "was not declared again when its suite ran anew. A path suite must declare the same tests every time.";

/**
 * Finds the tests of a path suite without running any. It runs the suite again for each block, so that no block sees
 * what a sibling did.
 */
export function discoverPathSuite(suite: Block, steps: readonly number[] = [], expected: Block = suite): Block {
  const block = runBlocksOnRoute(suite, { steps })[steps.length];
  if (block?.spec.name !== expected.spec.name) {
    expected.thrown.push(usageErrorAt(`The block "${expected.spec.name}"`, expected.spec.site, NOT_DECLARED_AGAIN));
    return expected;
  }
  const once = block.hooks.find(({ name }) => name === "beforeAll" || name === "afterAll");
  if (once) {
    const problem = "is in a path suite, whose blocks run anew for each test. Move it outside the suite.";
    block.thrown.push(usageErrorAt(`The ${once.name} hook`, once.site, problem));
  }
  if (block.thrown.length > 0) return block;
  block.entries.forEach((entry, position) => {
    if (entry.kind === "block") block.entries[position] = discoverPathSuite(suite, [...steps, position], entry);
  });
  return block;
}

/**
 * Runs the blocks of `path` anew, and the test at the point where they declare it. When there are `beforeEach`
 * hooks, which may be async or come later in the source, the test waits for the blocks to end and the hooks to run.
 */
export async function runAlongPath(
  run: Supervision,
  path: readonly Block[],
  test: DeclaredTest,
  args: readonly unknown[],
  timeouts: { readonly test: number | undefined; readonly hooks: number | undefined },
): Promise<Errors> {
  const steps = path.map((block, depth) => block.entries.indexOf(path[depth + 1] ?? test));
  const waits = path.some((block) => block.hooks.some(({ name }) => name === "beforeEach"));
  let finish: Code | undefined;
  const onTestDeclared = ({ name, body }: DeclaredTest) => {
    const call = () => judgedTestResult(body, body(...args), test.site);
    if (name === test.name) finish = waits ? call : callAndDeferResult(call);
  };
  let blocks: Block[] = [];
  const walk = () => {
    blocks = runBlocksOnRoute(path[0] as Block, { steps, onTestDeclared });
    return waits ? undefined : finish?.();
  };
  let errors = await run.call("The test", walk, timeouts.test);
  errors = joinErrors(
    errors,
    blocks.flatMap((block) => block.thrown),
  );
  if (errors.length === 0 && !finish) errors = [usageErrorAt(`The test "${test.name}"`, test.site, NOT_DECLARED_AGAIN)];
  const ready = errors.length === 0;
  return withHooks(
    ready ? blocks.flatMap((block) => hooksOf(block, "beforeEach", timeouts.hooks)) : [],
    async () => (ready && waits && finish ? run.call("The test", finish, timeouts.test) : errors),
    blocks.toReversed().flatMap((block) => hooksOf(block, "afterEach", timeouts.hooks)),
    (hook) => callHook(run, hook),
  );
}

/** Calls a body now and holds back its result, so that the code after it runs even when it fails. */
function callAndDeferResult(body: Code): Code {
  try {
    const result = body();
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}
