import { atSite } from "../model/call-site.ts";
import { UsageError } from "../model/errors.ts";
import type { Place, Site } from "../model/tree.ts";
import type { FixtureTest } from "./types.ts";

// What `describe`, `it` and the other words record while a file loads. `build.ts` turns it into the tree.

export type Code = (...args: unknown[]) => unknown;

/** Options that have been checked. */
export interface Options {
  readonly tags?: readonly string[] | undefined;
  readonly timeout?: number | undefined;
  readonly retries?: number | undefined;
  readonly concurrent?: boolean | number | undefined;
}

export type Mark = "only" | "ignored" | undefined;

export type HookName = "beforeAll" | "afterAll" | "beforeEach" | "afterEach";

export interface Hook {
  readonly name: HookName;
  readonly body: Code;
  readonly timeout: number | undefined;
  readonly site: Site;
}

/** The function that was given to `withFixture`. */
export interface Fixture {
  readonly code: (test: FixtureTest) => unknown;
  readonly site: Site;
}

export interface DeclaredTest {
  readonly kind: "test";
  readonly place: Place;
  readonly name: string;
  readonly site: Site;
  readonly options: Options;
  readonly mark: Mark;
  readonly body: Code;
  readonly rows: (() => unknown) | undefined;
}

/** A declaration that went wrong. It is reported as an error case, and the other tests run. */
export interface Mistake {
  readonly kind: "mistake";
  readonly place: Place;
  readonly name: string;
  readonly site: Site;
  readonly error: unknown;
}

/** A sentence, such as `it.should("pop")`, that has no body yet. */
interface OpenClause {
  readonly text: string;
  readonly site: Site;
  /** Says how to finish it. */
  readonly advice: string;
}

/** Limits a run of a path suite's blocks to those that enclose one test or block. */
export interface Route {
  /** The position of each entry to enter, among its siblings. */
  readonly steps: readonly number[];
  /** Called at the point where the test at the end of the path is declared. */
  readonly onTestDeclared?: ((test: DeclaredTest) => void) | undefined;
}

export interface BlockSpec {
  readonly name: string;
  readonly site: Site;
  readonly options: Options;
  readonly mark?: Mark;
  readonly body: () => unknown;
  /** Comes before the name of everything directly inside the block, as "should " does. */
  readonly prefix?: string | undefined;
  readonly fixture?: Fixture | undefined;
  /** Set on a block that is empty on purpose. */
  readonly isPlaceholder?: boolean | undefined;
  /** Set on a suite whose blocks run anew for each test. */
  readonly isPath?: boolean | undefined;
}

export interface Block {
  readonly kind: "block";
  readonly spec: BlockSpec;
  readonly place: Place;
  /** The place of the next entry. It is `place`, unless a FlatSpec has named a subject. */
  inner: Place;
  readonly isFile: boolean;
  readonly route: Route | undefined;
  readonly entries: Entry[];
  readonly hooks: Hook[];
  readonly clauses: Set<OpenClause>;
  /** Lines of `info` that stand outside any test. */
  readonly notes: string[];
  /** What the body threw. */
  readonly thrown: unknown[];
}

export type Entry = Block | DeclaredTest | Mistake;

export function newBlock(spec: BlockSpec, place: Place, route?: Route, isFile = false): Block {
  const clauses = new Set<OpenClause>();
  return {
    kind: "block",
    spec,
    place,
    inner: place,
    isFile,
    route,
    entries: [],
    hooks: [],
    clauses,
    notes: [],
    thrown: [],
  };
}

/** An error that reads "`subject` at file:line `problem`". */
export function usageErrorAt(subject: string, site: Site, problem: string): UsageError {
  return new UsageError(`${subject}${atSite(site)} ${problem}`);
}
