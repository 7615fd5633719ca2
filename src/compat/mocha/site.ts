import { callerFrames } from "../../model/call-site.ts";
import { peek } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import { type Class, factsOf } from "../../model/source-facts.ts";
import type { Site } from "../../model/tree.ts";
import { DECLARATION_DEPTH, declaringFrame } from "../shared/declaration-site.ts";

/** Where testdeck keeps the title of a test method. */
const TESTDECK_TITLE = "__testdeck_name";

export interface Declaration {
  readonly file: string;
  /** The last class that the project has defined, which is the one that a class decorator runs for. */
  readonly type: Class | undefined;
  /** Its own title, and then that of its suite. */
  readonly titles: readonly string[];
}

/** Finds the call of `fn`. */
export function siteOf(fn: (...args: never[]) => unknown, { file: testFile, type, titles }: Declaration): Site {
  const readFrames = callerFrames(fn, DECLARATION_DEPTH);
  return () => {
    const frames = readFrames();
    if (type && frames[0]?.file.includes("@testdeck")) return locateInClass(type, titles);
    return declaringFrame(frames, testFile);
  };
}

/** testdeck declares all the tests of a class at once, so the stack says nothing of their methods. */
function locateInClass(type: Class, titles: readonly string[]): Location | undefined {
  for (let level: Class | null = type; level?.prototype; level = Object.getPrototypeOf(level)) {
    const facts = factsOf(level);
    for (const [name, { value }] of Object.entries(Object.getOwnPropertyDescriptors(level.prototype))) {
      const isDeclared = name !== "constructor" && titles.includes(peek(value, TESTDECK_TITLE) as string);
      const line = isDeclared ? facts?.member(name, false)?.line : undefined;
      if (facts && line) return { file: facts.file, line };
    }
  }
  const facts = factsOf(type);
  return facts && { file: facts.file, line: facts.line };
}
