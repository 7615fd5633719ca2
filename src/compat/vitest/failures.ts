import { stripVTControlCharacters } from "node:util";
import { peek } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import type { VitestPackages } from "./packages.ts";

const LIBRARY_FRAME = /\n\s*at .*[\\/]node_modules[\\/](?:chai|@vitest[\\/]\w+)[\\/].*/g;
const MATCHER = Symbol.for("jest.asymmetricMatcher");

function holdsMatcher(value: unknown, seen = new Set<unknown>()): boolean {
  if (!isObject(value) || seen.has(value) || ArrayBuffer.isView(value)) return false;
  seen.add(value);
  const members = Object.values(Object.getOwnPropertyDescriptors(value)).map((member) => member.value);
  return members.includes(MATCHER) || members.some((member) => holdsMatcher(member, seen));
}

/** Prepares what an assertion of Vitest has thrown for specular's reports. */
export function reportable(error: unknown, packages: VitestPackages): unknown {
  // A matcher of `expect.extend` throws an error without a name, which would not count as a failed assertion.
  const isOfMatcher = peek(peek(error, "constructor"), "name") === "JestExtendError";
  if (!(error instanceof Error) || !(isOfMatcher || error.name === "AssertionError")) return error;
  const changes = { name: "AssertionError", stack: error.stack?.replace(LIBRARY_FRAME, "") };
  const [actual, expected] = [peek(error, "actual"), peek(error, "expected")];
  if (holdsMatcher(expected)) {
    // Only Vitest's own diff knows which of these have matched.
    const { processError } = packages.load<{ processError(error: object): { diff?: string } }>("@vitest/utils/error");
    const diff = stripVTControlCharacters(processError({ message: "", actual, expected }).diff ?? "");
    Object.assign(changes, { message: `${error.message}\n\n${diff}`.trimEnd() });
    for (const key of ["actual", "expected"]) Reflect.deleteProperty(error, key);
  }
  for (const [key, value] of Object.entries(changes)) Reflect.set(error, key, value);
  return error;
}
