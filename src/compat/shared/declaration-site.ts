import { callerFrames, isInProject } from "../../model/call-site.ts";
import type { Location } from "../../model/location.ts";
import type { Site } from "../../model/tree.ts";
import { FRAMEWORK_FOLDER } from "../../platform/installation.ts";

/** Helpers that declare shared tests may put many frames between the test file and the runner's function. */
export const DECLARATION_DEPTH = 16;

/** It prefers a frame in the test file to one elsewhere in the project's own code. */
export function declaringFrame(frames: readonly Location[], testFile: string): Location | undefined {
  const isOwn = (frame: Location) => isInProject(frame) && !frame.file.startsWith(FRAMEWORK_FOLDER);
  return frames.find(({ file }) => file === testFile) ?? frames.find(isOwn);
}

/** Remembers where `fn`, such as `test`, is being called. */
export function declarationSite(fn: (...args: never[]) => unknown, testFile: string): Site {
  const readFrames = callerFrames(fn, DECLARATION_DEPTH);
  return () => declaringFrame(readFrames(), testFile);
}
