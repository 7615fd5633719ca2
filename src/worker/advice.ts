import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import * as main from "../../mod.ts";
import type { Failure } from "../model/events.ts";

/** Defined by the build: JSON that maps each entry point to the names that it exports. */
declare const SPECULAR_EXPORTS: string | undefined;

const MOCKS = 'Mocks come from "specular/mock": mock, mockFunction, spy, when and verify.';
const NO_COUNT =
  "specular does not count assertions, so it misses one that is never reached. To expect an error, use assertThrows. " +
  "To be sure that a callback ran, count its calls and assert on that number.";
const STUBBING = "For specular's mocks, write when(theMock.method(…)).thenReturn(…), or thenResolve or thenAnswer.";

/** What to write in place of a global of Java or of another runner. */
const globals = (): Readonly<Record<string, string>> => ({
  jest: MOCKS,
  vi: MOCKS,
  System: "Write console.log(…) to print, Date.now() for the time, and process.env for the environment.",
  Thread: 'To sleep, write await setTimeout(ms), with setTimeout from "node:timers/promises".',
  List: "A List is an array: write [a, b].",
  ArrayList: "A List is an array: write [].",
  Arrays: "Write an array as [a, b]. assertEquals compares arrays by their elements.",
  HashMap: "Write new Map().",
  HashSet: "Write new Set().",
  Integer: "Write Number.parseInt(text), or a plain number.",
  Exception: "Write Error, or a subclass of it.",
  RuntimeException: "Write Error, or a subclass of it.",
  IllegalArgumentException: "Write RangeError or TypeError, or declare a subclass of Error.",
  IllegalStateException: "Write Error, or declare a subclass of it.",
  NullPointerException: "Write TypeError, which is what using null or undefined throws.",
});

/** What to write in place of a method of Java's built-in types or of Jest's mocks. */
const methods = (): Readonly<Record<string, string>> => ({
  equals: "Strings and numbers compare with ===, and other values with areEqual(a, b).",
  length: "The length of a string or an array is a property: write .length without brackets.",
  size: "Write .length for an array, and .size without brackets for a Map or a Set.",
  isEmpty: "For a string or an array, write .length === 0.",
  contains: "Write .includes(…) for a string or an array, and .has(…) for a Set.",
  containsKey: "For a Map, write .has(…).",
  put: "For a Map, write .set(…).",
  getMessage: "For an error, write .message.",
  mockReturnValue: STUBBING,
  mockReturnValueOnce: STUBBING,
  mockResolvedValue: STUBBING,
  mockImplementation: STUBBING,
  stream: "An array has map, filter and reduce itself.",
});

/** Says how specular spells what a failure's code meant, if the failure comes from a habit or a forgotten import. */
export function adviceOn({ type, message, location }: Failure, root: string): string {
  const [, name] = (type === "ReferenceError" && /^([\w$]+) is not defined$/.exec(message)) || [];
  if (name) return importOf(name, location && resolve(root, location.file)) ?? lookUp(globals(), name);
  if (type === "UsageError" && message.includes("undefined") && location) {
    const line = textOf(resolve(root, location.file)).split("\n")[location.line - 1] ?? "";
    const [, className] = /\b([A-Z]\w*)\.class\b/.exec(line) ?? [];
    return className ? `A class is a value here, so write ${className} without ".class".` : "";
  }
  const [, owner, method = ""] = (type === "TypeError" && /^(.*)\.(\w+) is not a function/.exec(message)) || [];
  if (owner?.startsWith("assertThat(") && /^to[A-Z]/.test(method))
    return "That is Jest's spelling. AssertJ's are isEqualTo, isSameAs, contains, hasSize and the like.";
  if (owner !== "expect") return lookUp(methods(), method);
  return /^(assertions|hasAssertions)$/.test(method)
    ? NO_COUNT
    : "In specular, matchers nest: write should(matchPattern({ id: be.a(Number) })), or make one with matcher(…).";
}

const lookUp = (table: Readonly<Record<string, string>>, key: string): string =>
  (Object.hasOwn(table, key) && table[key]) || "";

let exported: Readonly<Record<string, readonly string[]>> | undefined;

function readExports(): NonNullable<typeof exported> {
  return typeof SPECULAR_EXPORTS === "string" ? JSON.parse(SPECULAR_EXPORTS) : { specular: Object.keys(main) };
}

function importOf(name: string, file: string | undefined): string | undefined {
  exported ??= readExports();
  const exporters = Object.entries(exported).flatMap(([entry, names]) => (names.includes(name) ? entry : []));
  // The frameworks share many names, and the file's other imports tell which one it is written for.
  const source = exporters.length > 1 ? textOf(file) : "";
  const entry = exporters.findLast((each) => new RegExp(`["']${each}["']`).test(source)) ?? exporters[0];
  return entry && `Add it to the file's imports: import { ${name} } from "${entry}";`;
}

function textOf(file: string | undefined): string {
  try {
    return readFileSync(file ?? "", "utf8");
  } catch {
    return "";
  }
}
