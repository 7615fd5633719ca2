// Vitest's snapshot matchers. They print as Vitest does, and leave the rest to src/snapshots.
import { dirname, resolve } from "node:path";
import { callSite, isInProject, parseFrame } from "../../model/call-site.ts";
import { TestFailedError, UsageError } from "../../model/errors.ts";
import type { Site } from "../../model/tree.ts";
import type { RuntimeConfig } from "../../model/vitest-options.ts";
import { compareInline, compareWholeFile, compareWithFile, skipNumber } from "../../snapshots/compare.ts";
import { isObject } from "../../util/guards.ts";
import { withMatchers } from "../shared/property-matchers.ts";
import type { Assertion } from "./chai.ts";
import type { ExpectLibrary } from "./expect.ts";
import type { VitestPackages } from "./packages.ts";
import type { Task } from "./tasks.ts";

const HEADER = "// Vitest Snapshot v1, https://vitest.dev/guide/snapshot.html";
/** Enough frames to get past chai's wrappers. */
const SITE_DEPTH = 8;

interface Surroundings {
  readonly packages: VitestPackages;
  readonly config: RuntimeConfig;
  readonly testFile: string;
  readonly snapshotFile: string | undefined;
}

/** One call of a matcher. */
interface Check {
  readonly assertion: Assertion;
  readonly task: Task;
  readonly value: unknown;
  readonly site: () => Site;
}

export function addSnapshotMatchers({ chai, core }: ExpectLibrary, around: Surroundings): void {
  const { packages, config, testFile } = around;
  const { flag, addMethod } = chai.util;
  const serializers: unknown[] = [];
  // Each attempt of a test has a result of its own. Before Vitest 3, a repeat goes on counting.
  const styleOf = ({ result }: Task) => ({
    header: HEADER,
    file: around.snapshotFile,
    trims: true,
    attempt: packages.isAtLeast(3) ? result : undefined,
  });
  const nameOf = (task: Task, hint: unknown) => (hint ? `${task.fullTestName} > ${hint}` : task.fullTestName);

  function print(value: unknown): string {
    const builtIn = packages.load<{ getSerializers(): unknown[] }>("@vitest/snapshot").getSerializers();
    return packages.prettyFormat.format(value, {
      ...{ escapeRegex: true, escapeString: false, printBasicPrototype: false, printFunctionName: false },
      ...(packages.isAtLeast(4, 1) && { maxOutputLength: 2 ** 27 }),
      ...config.snapshotFormat,
      plugins: [...serializers, ...builtIn],
    });
  }

  function printWith(value: unknown, properties: unknown): string {
    if (!isObject(properties)) return print(value);
    if (!isObject(value)) throw new TestFailedError("With property matchers, the value must be an object.");
    if (!core.equals(value, properties, [core.iterableEquality, core.subsetEquality]))
      throw new TestFailedError("Snapshot properties mismatched", { actual: value, expected: properties });
    return print(withMatchers(value, properties));
  }

  function thrownBy({ assertion, value }: Check): unknown {
    if (typeof value !== "function") {
      if (flag(assertion, "promise")) return value;
      throw new UsageError(`A snapshot of an error needs a function, but got ${typeof value}.`);
    }
    try {
      value();
    } catch (error) {
      return error;
    }
    throw new TestFailedError("The function did not throw, so there is no error for the snapshot.");
  }

  function inFile({ task }: Check, value: unknown, ...args: unknown[]) {
    const [properties, hint] = typeof args[0] === "string" ? [undefined, ...args] : args;
    return compareWithFile(nameOf(task, hint), printWith(value, properties), styleOf(task));
  }

  function inline({ task, site }: Check, value: unknown, ...args: unknown[]) {
    const [properties, snapshot, hint] = typeof args[0] === "string" ? [undefined, ...args] : args;
    skipNumber(nameOf(task, hint), styleOf(task));
    return compareInline(printWith(value, properties), snapshot as string | undefined, site(), styleOf(task));
  }

  function wholeFile({ task, value }: Check, path: unknown, hint: unknown) {
    skipNumber(nameOf(task, hint), styleOf(task));
    return compareWholeFile(
      resolve(dirname(testFile), String(path)),
      typeof value === "string" ? value : print(value),
      { trims: !packages.isAtLeast(3) },
    );
  }

  /** Each gives the message of its failure, if there is one. */
  const matchers: Record<string, (check: Check, ...args: unknown[]) => string | undefined> = {
    matchSnapshot: (check, ...args) => inFile(check, check.value, ...args),
    toMatchSnapshot: (check, ...args) => inFile(check, check.value, ...args),
    toMatchInlineSnapshot: (check, ...args) => inline(check, check.value, ...args),
    toThrowErrorMatchingSnapshot: (check, ...args) => inFile(check, thrownBy(check), ...args),
    toThrowErrorMatchingInlineSnapshot: (check, ...args) => inline(check, thrownBy(check), ...args),
    toMatchFileSnapshot: wholeFile,
  };

  for (const [name, matcher] of Object.entries(matchers)) {
    addMethod(chai.Assertion.prototype, name, function match(this: Assertion, ...args: unknown[]) {
      const task = flag(this, "vitest-test") as Task | undefined;
      if (flag(this, "negate")) throw new UsageError(`${name} cannot be used with "not".`);
      if (!task?.result) throw new UsageError(`${name} can be used only in a test.`);
      // After `resolves` or `rejects` the caller is no longer on the stack, but Vitest has kept it in an error.
      const site = () => siteIn(flag(this, "error")) ?? callSite(match, SITE_DEPTH);
      try {
        const problem = matcher({ assertion: this, task, value: flag(this, "object"), site }, ...args);
        if (problem !== undefined) throw new TestFailedError([flag(this, "message") ?? [], problem].flat().join(": "));
      } catch (error) {
        if (!flag(this, "soft")) throw error;
        task.result.errors = [...(task.result.errors ?? []), error];
      }
      return name === "toMatchFileSnapshot" ? Promise.resolve() : undefined;
    });
  }
  Object.assign(chai.expect, { addSnapshotSerializer: (serializer: unknown) => void serializers.unshift(serializer) });
}

function siteIn(error: unknown): Site | undefined {
  if (!(error instanceof Error)) return undefined;
  return () =>
    String(error.stack)
      .split("\n")
      .flatMap((line) => parseFrame(line) ?? [])
      .find(isInProject);
}
