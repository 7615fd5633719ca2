import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { callerFrames, isInProject } from "../../model/call-site.ts";
import { peek } from "../../model/errors.ts";
import type { Location } from "../../model/location.ts";
import { type Class, factsOf } from "../../model/source-facts.ts";
import type { Site } from "../../model/tree.ts";

/** Helpers that declare shared tests may put many frames between the test file and Mocha's function. */
const DEPTH = 16;
const FRAMEWORK = dirname(dirname(fileURLToPath(import.meta.url)));
/** Where testdeck keeps the title of a test method. */
const TESTDECK_TITLE = "__testdeck_name";

export interface Declaration {
  readonly file: string;
  /** The last class that the project has defined, which is the one that a class decorator runs for. */
  readonly type: Class | undefined;
  /** Its own title, and then that of its suite. */
  readonly titles: readonly string[];
}

/** Finds the call of `fn`. It prefers a frame in the test file to one elsewhere in the project's own code. */
export function siteOf(fn: (...args: never[]) => unknown, { file: testFile, type, titles }: Declaration): Site {
  const readFrames = callerFrames(fn, DEPTH);
  return () => {
    const frames = readFrames();
    if (type && frames[0]?.file.includes("@testdeck")) return locateInClass(type, titles);
    const isOwn = (frame: Location) => isInProject(frame) && !frame.file.startsWith(FRAMEWORK);
    return frames.find(({ file }) => file === testFile) ?? frames.find(isOwn);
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
