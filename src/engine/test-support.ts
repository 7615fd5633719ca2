import { provideContext } from "../model/context.ts";
import type { CaseResult } from "../model/events.ts";
import { provideRegistry, type Warn } from "../model/registry.ts";
import type { Settings, Supervision, TreeNode } from "../model/tree.ts";
import { JournalReader } from "../supervisor/journal-reader.ts";
import { currentContext } from "./call-context.ts";
import { Engine } from "./engine.ts";
import { plan } from "./plan.ts";
import { type Journal, noProgress, type Progress } from "./records.ts";
import { NodeRun } from "./runs.ts";
import type { Selection } from "./selection.ts";
import { walk } from "./walk.ts";

// For unit tests only: runs a tree inside the running test. It is no part of the package.

export const TEST_FILE = "/project/sample.test.ts";

function settingsWith(settings: Partial<Settings> = {}): Settings {
  const defaults = { root: "/project", timeout: 10_000, retries: 0, seed: 1, strict: false, maxRows: 1_000_000 };
  return { ...defaults, includeGroups: [], excludeGroups: [], parameters: {}, ...settings };
}

export interface TreeOptions extends Partial<Settings> {
  readonly selection?: Selection;
  readonly randomOrder?: boolean;
  readonly bail?: boolean;
  readonly progress?: Progress;
}

export function engineWritingTo(write: Journal["write"], settings: Settings = settingsWith(), bail = false): Engine {
  const nothing = () => {};
  return new Engine(settings, {
    write,
    framework: "/specular/",
    locations: true,
    bail,
    enterUserCode: nothing,
    leaveUserCode: nothing,
    outsideUserCode: (action) => action(),
    uses: nothing,
  });
}

/** Runs `nodes`, and returns the cases and warnings that a reporter would see. */
export async function runTree(
  nodes: readonly TreeNode[] | ((run: Supervision) => Promise<readonly TreeNode[]>),
  { selection = {}, randomOrder, bail = false, progress = noProgress(), ...given }: TreeOptions = {},
): Promise<{ results: CaseResult[]; warnings: string[] }> {
  const results: CaseResult[] = [];
  const warnings: string[] = [];
  const reader = new JournalReader((event) => {
    if (event.type === "case-finished") results.push(event.result);
    if (event.type === "warning") warnings.push(event.message);
  });
  const settings = settingsWith(given);
  const engine = engineWritingTo((record) => reader.read(record), settings, bail);
  const restore = saveGlobal("specular.context");
  provideContext(currentContext);
  try {
    const tree = typeof nodes === "function" ? await nodes(new NodeRun(engine, progress)) : nodes;
    await walk(engine, plan(tree, settings, selection, randomOrder), progress);
  } finally {
    restore();
  }
  return { results, warnings };
}

/** The nodes that `define` registers, as if it were the body of `TEST_FILE`. */
export function nodesDefinedBy(define: () => void, warn: Warn = () => {}): TreeNode[] {
  const builders: ((warn: Warn) => readonly TreeNode[])[] = [];
  const registry = { file: TEST_FILE, add: (build: (typeof builders)[number]) => void builders.push(build) };
  const restore = saveGlobal("specular.registry");
  provideRegistry(() => registry);
  try {
    define();
  } finally {
    restore();
  }
  return builders.flatMap((build) => build(warn));
}

export function latch(): { readonly opened: Promise<void>; open(): void } {
  let open!: () => void;
  const opened = new Promise<void>((resolve) => {
    open = resolve;
  });
  return { open, opened };
}

/** Shows which tests overlap. Each waits until the event loop has turned many times without a new one arriving. */
export class Overlaps {
  /** The sorted names of the tests that waited together. */
  readonly waves: string[] = [];
  #names: string[] = [];
  #gate = latch();

  wait(name: string): Promise<void> {
    const { opened } = this.#gate;
    void this.#openIfLast(this.#names.push(name));
    return opened;
  }

  async #openIfLast(count: number): Promise<void> {
    for (let turn = 0; turn < 30; turn++) await new Promise((resolve) => setImmediate(resolve));
    if (this.#names.length !== count) return;
    this.waves.push(this.#names.splice(0).sort().join(" "));
    this.#gate.open();
    this.#gate = latch();
  }
}

function saveGlobal(name: string): () => void {
  const key = Symbol.for(name);
  const saved = Object.getOwnPropertyDescriptor(globalThis, key) ?? { value: undefined, configurable: true };
  return () => Object.defineProperty(globalThis, key, saved);
}
