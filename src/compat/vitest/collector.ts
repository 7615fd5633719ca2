import { UsageError } from "../../model/errors.ts";
import type { Site } from "../../model/tree.ts";
import type { RuntimeConfig, TaskOptions } from "../../model/vitest-options.ts";
import { fnv1a } from "../../util/fnv.ts";
import type { Mode } from "../shared/blocks.ts";
import type { Fixtures } from "./fixtures.ts";
import { HOOK_KINDS, type Hook, type HookKind, type Task, type VitestBlock, type VitestTest } from "./tasks.ts";

export interface TestDeclaration extends Pick<VitestTest, "title" | "site" | "fn" | "problem"> {
  readonly options: TaskOptions;
  readonly row?: readonly unknown[];
  readonly fixtures?: Fixtures | undefined;
}

const noHooks = () => Object.fromEntries(HOOK_KINDS.map((kind) => [kind, [] as Hook[]])) as VitestBlock["hooks"];

const modeOf = ({ only, skip, todo }: TaskOptions, hasBody: boolean): Mode | undefined =>
  only ? "only" : skip ? "skip" : todo || !hasBody ? "todo" : undefined;

/** What the options say of overlapping, if they say anything. */
const overlaps = ({ concurrent, sequential }: TaskOptions): boolean | undefined =>
  sequential === undefined ? concurrent : (concurrent ?? (sequential ? false : undefined));

/** Gathers the blocks, tests and hooks of one file. */
export class Collector {
  readonly root: VitestBlock;
  /** The block whose body is running. There is none once the tests have started. */
  #open: VitestBlock | undefined;

  constructor(
    file: { readonly filepath: string; readonly name: string; readonly projectName: string | undefined },
    private readonly config: RuntimeConfig,
    tags: readonly string[] = [],
  ) {
    const names = { id: String(fnv1a(file.name)), fullName: file.name, fullTestName: "" };
    const task: Task = { ...file, ...names, type: "suite", mode: "run", meta: {}, suite: undefined, tasks: [] };
    task.file = task;
    const { concurrent, shuffle } = config.sequence;
    this.root = {
      ...{ type: "block", title: "", site: undefined, concurrent: false, mode: undefined, parent: undefined },
      ...{ task, tags, options: { concurrent, shuffle }, children: [], hooks: noHooks(), body: undefined },
    };
    this.#open = this.root;
  }

  /** `what` names the function that needs the block. */
  openBlock(what: string): VitestBlock {
    if (this.#open) return this.#open;
    throw new UsageError(`${what}() was called while the tests ran. Call it at the top of the file or in describe().`);
  }

  addBlock(title: string, site: Site, own: TaskOptions, body: (() => unknown) | undefined): void {
    const parent = this.openBlock("describe");
    const { only, skip, todo, sequential, tags, ...passedOn } = own;
    const concurrent = overlaps(own) ?? parent.options.concurrent ?? false;
    const options = { ...parent.options, ...passedOn, concurrent, meta: { ...parent.options.meta, ...own.meta } };
    const mode = modeOf(own, body !== undefined);
    const task = { ...this.#taskIn(parent, "suite", title, mode, options), tasks: [] };
    parent.task.tasks?.push(task);
    parent.children.push({
      ...{ type: "block", title, site, parent, mode, concurrent, options, body, task },
      ...{ tags: this.#tagsIn(parent, own), children: [], hooks: noHooks() },
    });
  }

  addTest({ options: own, row = [], fixtures, ...declared }: TestDeclaration): void {
    const parent = this.openBlock("test");
    const tags = this.#tagsIn(parent, own);
    // Of two tags that set one option, the one with the lower priority wins.
    const ofTags = tags
      .flatMap((tag) => this.config.tags?.find(({ name }) => name === tag) ?? [])
      .sort((a, b) => (b.priority ?? Number.MAX_VALUE) - (a.priority ?? Number.MAX_VALUE));
    const options: TaskOptions = Object.assign({}, ...ofTags, parent.options, own);
    const { timeout = this.config.testTimeout, retry = this.config.retry, repeats = 0, fails = false } = options;
    const mode = modeOf(options, declared.fn !== undefined);
    const concurrent = overlaps(own) ?? options.concurrent ?? false;
    const settled = { timeout, retry, repeats, fails, concurrent, tags };
    const meta = { ...parent.options.meta, ...options.meta };
    const task = { ...this.#taskIn(parent, "test", declared.title, mode, { meta }), ...settled, annotations: [] };
    parent.task.tasks?.push(task);
    parent.children.push({ ...declared, ...settled, type: "test", parent, mode, task, row, fixtures });
  }

  addHook(kind: HookKind, { fn, timeout = this.config.hookTimeout, fixtures }: Hook): void {
    if (typeof fn !== "function") throw new TypeError(`${kind}() takes a function, but got ${typeof fn}.`);
    this.openBlock(kind).hooks[kind].push({ fn, timeout, fixtures });
  }

  /** Runs the bodies of the blocks. As in Vitest, each runs only after the code round it has ended, and may be async. */
  async collect(): Promise<void> {
    await this.#collect(this.root);
    this.#open = undefined;
  }

  async #collect(block: VitestBlock): Promise<void> {
    this.#open = block;
    await block.body?.();
    const isMeantToRun = block.mode === undefined || block.mode === "only";
    if (block.children.length === 0 && isMeantToRun && !this.config.passWithNoTests) {
      const problem = new UsageError(
        block.parent
          ? `No test found in suite ${block.title}. Add one, or write describe.todo.`
          : "No test suite found in this file. Add a test, or take the file out of Vitest's include.",
      );
      this.addTest({ title: "(no tests)", site: block.site, options: {}, fn: () => {}, problem });
    }
    for (const child of block.children) if (child.type === "block") await this.#collect(child);
  }

  #tagsIn(parent: VitestBlock, { tags = [] }: TaskOptions): string[] {
    const all = [...new Set([...(parent.tags ?? []), ...[tags].flat()])];
    const unknown = all.find((tag) => !this.config.tags?.some(({ name }) => name === tag));
    if (unknown !== undefined && this.config.strictTags !== false)
      throw new UsageError(`The tag "${unknown}" is not defined. Add it to "tags" in Vitest's configuration.`);
    return all;
  }

  #taskIn(parent: VitestBlock, type: Task["type"], name: string, mode: Mode | undefined, { meta }: TaskOptions): Task {
    const outer = parent.task;
    return {
      ...{ id: `${outer.id}_${parent.children.length}`, type, name, meta: { ...meta } },
      mode: mode === undefined || mode === "only" ? "run" : mode,
      fullName: `${outer.fullName} > ${name}`,
      fullTestName: outer.fullTestName ? `${outer.fullTestName} > ${name}` : name,
      suite: parent.parent && outer,
      file: this.root.task,
    };
  }
}
