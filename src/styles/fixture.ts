import { mustAwait } from "../model/must-await.ts";
import { type Errors, NO_ERRORS } from "../model/steps.ts";
import type { Supervision } from "../model/tree.ts";
import { type Fixture, usageErrorAt } from "./declarations.ts";
import { Outcome } from "./outcome.ts";
import type { FixtureTest } from "./types.ts";

interface TestFacts {
  readonly name: string;
  readonly tags: readonly string[];
  readonly timeout: number | undefined;
}

/** Runs a test through its fixture. The test's own result stands unless the fixture returns another `Outcome`. */
export async function runWithFixture(
  run: Supervision,
  { code, site }: Fixture,
  { name, tags, timeout }: TestFacts,
  body: (value: unknown) => Promise<Errors>,
): Promise<Errors> {
  const values: unknown[] = [];
  const runs: Promise<Errors>[] = [];
  const unfinished = new Set<Promise<Errors>>();
  let result: unknown;
  let unawaited: Promise<Errors>[] = [];

  const wrapper = async (inner: () => Promise<Errors>) => {
    const test = (value?: unknown) => {
      values.push(value);
      const running = inner();
      runs.push(running);
      unfinished.add(running);
      const outcome = running.then((errors) => {
        unfinished.delete(running);
        return new Outcome(errors);
      });
      return mustAwait("The fixture's call of its test", outcome);
    };
    Object.defineProperties(test, { name: { value: name }, tags: { value: tags } });
    result = await code(test as FixtureTest);
    unawaited = [...unfinished];
    return result;
  };
  const thrown = await run.wrap("The fixture", wrapper, () => body(values.shift()), timeout);

  const returnedErrors = result instanceof Outcome ? result.errors : undefined;
  const countedErrors = await Promise.all(returnedErrors ? unawaited : runs);
  const errors = [...new Set([...countedErrors.flat(), ...(returnedErrors ?? NO_ERRORS), ...thrown])];
  if (errors.length > 0 || runs.length > 0) return errors;
  return [usageErrorAt("The fixture", site, 'never called its test. End it with "return await test(value)".')];
}
