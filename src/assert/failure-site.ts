import { type Frame, parseFrame } from "../model/call-site.ts";
import { peek } from "../model/errors.ts";
import { messageOf } from "./wording.ts";

export function framesOf(thrown: unknown): Frame[] {
  const stack = peek(thrown, "stack");
  if (typeof stack !== "string") return [];
  // A message may quote another stack.
  const lines = stack.replace(messageOf(thrown), "").split("\n");
  return lines.flatMap((line) => parseFrame(line) ?? []);
}

let ownFolder: string | undefined;

export function isUserFrame({ file }: Frame): boolean {
  // The folder is read from a stack, so that it is spelled as in the other frames, in the sources and in a bundle
  // alike.
  ownFolder ??= framesOf(new Error("here"))[0]?.file.replace(/(assert[\\/])?[^\\/]*$/, "");
  if (/^(node|ext):|[\\/]node_modules[\\/]/.test(file)) return false;
  return !ownFolder || !file.startsWith(ownFolder) || /\.test\.ts$/.test(file);
}

/** Where in the user's code something was thrown, as "stack.test.ts:12". */
export function siteOf(thrown: unknown): string | undefined {
  const frame = framesOf(thrown).find(isUserFrame);
  return frame && `${frame.file.replace(/^.*[\\/]/, "")}:${frame.line}`;
}
