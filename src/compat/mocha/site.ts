import { dirname } from "node:path";
import { fileURLToPath } from "node:url";
import { callerFrames } from "../../model/call-site.ts";
import type { Site } from "../../model/tree.ts";

/** A package such as testdeck, or a function with shared tests, may stand between a file and the word that it calls. */
const DEPTH = 16;
const FRAMEWORK = dirname(dirname(fileURLToPath(import.meta.url)));

/** Where `word` was called from: in the test file if possible, and else anywhere in the project's own code. */
export function siteOf(word: (...args: never[]) => unknown, testFile: string): Site {
  const readFrames = callerFrames(word, DEPTH);
  return () => {
    const frames = readFrames();
    const isOwn = (file: string) => !file.startsWith(FRAMEWORK) && !/[\\/]node_modules[\\/]|^(node|ext):/.test(file);
    return frames.find(({ file }) => file === testFile) ?? frames.find(({ file }) => isOwn(file));
  };
}
