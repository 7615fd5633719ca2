import type MagicString from "magic-string";
import type { Program } from "oxc-parser";

/** Rewrites calls of specular's self-explaining assertions. Edits must keep every line where it is. */
export function explainCalls(_program: Program, _source: string, _edit: MagicString): void {}
