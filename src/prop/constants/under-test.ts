import { readFileSync, statSync } from "node:fs";
import { currentTest } from "../../model/context.ts";
import type { PropertySupport } from "../../model/properties.ts";
import { type Constants, type Literals, NO_CONSTANTS } from "../choices/constants.ts";
import { type Literal, type Scan, scan } from "./scan.ts";

/** The nearest files give more constants than a check can try. */
const MAX_FILES = 40;
/** A larger file is generated, or holds data. */
const MAX_BYTES = 200_000;
/** If the near files have more literals of one type than this, the prominent ones keep the front to themselves. */
const MAX_NEAR = 12;
const NOTHING: Scan = { imports: [], literals: [] };

const scans = new Map<string, Scan>();
const byTestFile = new Map<string, Constants>();

/** The constants for a check in the running test. Outside the runner there are none. */
export function constantsUnderTest(isWanted: boolean): Constants {
  const test = isWanted ? currentTest() : undefined;
  if (!test) return NO_CONSTANTS;
  const { file } = test;
  if (!byTestFile.has(file)) {
    const { properties } = test;
    properties.outsideUserCode(() => byTestFile.set(file, constantsOf(file, properties.locate)));
  }
  return byTestFile.get(file) ?? NO_CONSTANTS;
}

/**
 * Follows the imports in the files' text, and not what has been loaded, which depends on the tests that ran before.
 * The test file gives only its prominent literals, so that a new test name or a pinned seed changes no value.
 */
export function constantsOf(testFile: string, locate: PropertySupport["locate"]): Constants {
  const near: Literal[] = [];
  const far: Literal[] = [];
  /** Each file that has been reached, and whether it is near. */
  const files = new Map([[testFile, true]]);
  for (const [file, isNear] of files) {
    const { imports, literals } = scanOf(file);
    const isTest = file === testFile;
    for (const literal of literals) if (!isTest || literal.isProminent) (isNear ? near : far).push(literal);
    for (const specifier of imports) {
      const imported =
        files.size < MAX_FILES && !/^specular($|\/)/.test(specifier) && attempt(() => locate(specifier, file));
      // A file without literals, such as an index, only passes its imports on.
      if (imported && !files.has(imported)) files.set(imported, isNear && (isTest || literals.length === 0));
    }
  }
  const [numbers, texts] = [false, true].map((isText) => {
    const valuesOf = (literals: Literal[]) =>
      new Set(literals.map(({ value }) => value).filter((value) => (typeof value === "string") === isText));
    const prominent = valuesOf(near.filter(({ isProminent }) => isProminent));
    const front = valuesOf(near).size > MAX_NEAR && prominent.size > 0 ? prominent : valuesOf(near);
    return { near: [...front], far: [...valuesOf([...near, ...far])].filter((value) => !front.has(value)) };
  });
  const at = (distance: keyof Constants) => ({ numbers: numbers?.[distance], texts: texts?.[distance] }) as Literals;
  return { near: at("near"), far: at("far") };
}

function scanOf(file: string): Scan {
  const read = () => (statSync(file).size <= MAX_BYTES ? scan(readFileSync(file, "utf8")) : NOTHING);
  const result = scans.get(file) ?? attempt(read) ?? NOTHING;
  scans.set(file, result);
  return result;
}

/** Constants only help the search, so a file that cannot be found or read is no reason to fail a check. */
function attempt<T>(action: () => T): T | undefined {
  try {
    return action();
  } catch {
    return undefined;
  }
}
