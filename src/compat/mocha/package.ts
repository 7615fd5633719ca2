import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../../model/errors.ts";
import type { MochaFunction } from "./interfaces.ts";
import { Context, Hook, Runnable, Test } from "./runnable.ts";
import { Suite } from "./suite.ts";

/** The package exports each function under its BDD and its TDD name. Both call whichever global exists. */
const SYNONYMS = [
  ["describe", "suite"],
  ["it", "test"],
  ["before", "suiteSetup"],
  ["after", "suiteTeardown"],
  ["beforeEach", "setup"],
  ["afterEach", "teardown"],
  ["run"],
];
const FROM_REAL_MOCHA = ["utils", "interfaces", "reporters", "Runner", "unloadFile"];

type Mocha = (new (...args: unknown[]) => object) & Record<string, unknown>;

/** Stands in for the package "mocha". It loads the real package only for the parts that declare no tests. */
export class MochaPackage {
  #exports: object | undefined;
  #real: Mocha | undefined;
  #loadingReal = false;

  constructor(private readonly root: string) {}

  substituteFor(specifier: string): object | undefined {
    if (this.#loadingReal || specifier !== "mocha") return undefined;
    this.#exports ??= this.#create();
    return this.#exports;
  }

  #create(): object {
    const real = () => this.#loadReal();
    function Mocha(...args: unknown[]) {
      return new (real())(...args);
    }
    const functions: Record<string, MochaFunction> = {};
    for (const names of SYNONYMS) {
      const fn = Object.assign(forward(names), { only: forward(names, "only"), skip: forward(names, "skip") });
      for (const name of names) functions[name] = fn;
    }
    for (const name of FROM_REAL_MOCHA) Object.defineProperty(Mocha, name, { get: () => real()[name] });
    const skipping = { xdescribe: functions.describe?.skip, xit: functions.it?.skip };
    return Object.assign(Mocha, functions, skipping, { Context, Hook, Runnable, Suite, Test });
  }

  #loadReal(): Mocha {
    this.#loadingReal = true;
    try {
      this.#real ??= createRequire(join(this.root, "package.json"))("mocha") as Mocha;
      return this.#real;
    } finally {
      this.#loadingReal = false;
    }
  }
}

function forward(names: readonly string[], mark?: "only" | "skip"): MochaFunction {
  return (...args) => {
    const globals = globalThis as unknown as Record<string, MochaFunction | undefined>;
    const fn = names.map((name) => globals[name]).find((found) => typeof found === "function");
    const marked = mark ? fn?.[mark] : fn;
    if (marked) return marked(...args);
    throw new UsageError(
      `${names[0]}() from "mocha" cannot be called here. Call it from a test file, or export mochaHooks from a required one.`,
    );
  };
}
