import { UsageError } from "../../model/errors.ts";
import { type Errors, NO_ERRORS, type Step } from "../../model/steps.ts";
import type { Place, ScopeRun, Settings, TestRun } from "../../model/tree.ts";
import { Prng } from "../../util/prng.ts";
import { type BlockRules, LEFT_OUT_BY_ONLY } from "../shared/block-tree.ts";
import { blocksAround, titlesOf } from "../shared/blocks.ts";
import { HookRunner, type Invoke } from "./hooks.ts";
import type { Hook, VitestBlock, VitestTest } from "./tasks.ts";
import { type FileState, VitestTestRun } from "./test-run.ts";

type Member = VitestBlock | VitestTest;

/** Decides which of a file's tests run, and runs the hooks of its blocks. */
export class VitestRules implements BlockRules<VitestBlock, VitestTest> {
  readonly #hasOnly = new Map<Member, boolean>();
  /** What `beforeAll` and its kin get as their context. */
  readonly #context = {};

  constructor(
    private readonly file: FileState,
    private readonly settings: Settings,
    private readonly namePattern: RegExp | undefined,
  ) {}

  get maxConcurrency(): number {
    return this.file.config.maxConcurrency;
  }

  whyIgnored(test: VitestTest): string | undefined {
    const modes = [...blocksAround(test), test].map(({ mode }) => mode);
    if (modes.includes("todo")) return "todo";
    if (modes.includes("skip")) return "";
    if (this.#holdsOnly(blocksAround(test)[0] ?? test) && !this.#isPicked(test)) return LEFT_OUT_BY_ONLY;
    const isLeftOut = this.namePattern && titlesOf(test).join(" ").search(this.namePattern) < 0;
    return isLeftOut ? "Vitest's testNamePattern does not match it" : undefined;
  }

  /** Since Vitest 4, an `only` inside `describe.only` narrows it further. */
  #isPicked(test: VitestTest): boolean {
    if (test.mode === "only") return true;
    const blocks = blocksAround(test);
    const at = blocks.findLastIndex(({ mode }) => mode === "only");
    return (
      at >= 0 && !(this.file.packages.isAtLeast(4) && blocks[at]?.children.some((child) => this.#holdsOnly(child)))
    );
  }

  childrenOf({ children, options }: VitestBlock): readonly Member[] {
    if (!options.shuffle) return children;
    const random = Prng.fromJavaSeed(BigInt(this.settings.seed));
    const keyed = children.map((child) => ({ child, key: random.int() }));
    return keyed.sort((a, b) => a.key - b.key).map(({ child }) => child);
  }

  runTest(run: TestRun, test: VitestTest): Promise<unknown> {
    const problem = test.problem ?? this.#forbiddenOnly(test);
    if (problem) return run.case({ retries: 0 }, async () => [problem]);
    return new VitestTestRun(run, test, this.file).report();
  }

  async aroundBlock(run: ScopeRun, block: VitestBlock, place: Place, children: Step): Promise<void> {
    const hooks = new HookRunner(run, this.file.config);
    const { beforeAll, afterAll, aroundAll } = block.hooks;
    const report = async (name: string, count: number, step: Step): Promise<Errors> =>
      count > 0 ? run.hook(place, name, step, block.site) : NO_ERRORS;
    const invoke: Invoke = ({ fn, fixtures }, ...leading) => {
      if (!this.file.packages.isAtLeast(4, 1)) return fn(block.task);
      const call = () => fn(...leading, this.#context, block.task);
      const set = fixtures?.in(block);
      return set?.size ? this.file.fixtures.provide(set, fn, leading.length, this.#context).then(call) : call();
    };
    const inner = async () => {
      const cleanUps: Hook[] = [];
      const setUp = () => hooks.before("beforeAll", beforeAll, invoke, cleanUps);
      if ((await report("beforeAll", beforeAll.length, setUp)).length === 0) await children();
      else cleanUps.length = 0;
      await report("afterAll", afterAll.length + cleanUps.length, async () => {
        const errors = await hooks.after("afterAll", afterAll, invoke);
        return errors.length > 0 ? errors : hooks.cleanUp("beforeAll", cleanUps);
      });
      return NO_ERRORS;
    };
    if (aroundAll.length === 0) await inner();
    else await report("aroundAll", 1, () => hooks.around("aroundAll", aroundAll, invoke, inner));
    const { fixtures } = this.file;
    if (!block.parent) await report("(fixtures)", fixtures.tearDowns.length, () => hooks.tearDown(fixtures));
  }

  #holdsOnly(member: Member): boolean {
    const holds =
      this.#hasOnly.get(member) ??
      (member.mode === "only" || (member.type === "block" && member.children.some((child) => this.#holdsOnly(child))));
    this.#hasOnly.set(member, holds);
    return holds;
  }

  #forbiddenOnly(test: VitestTest): Error | undefined {
    if (this.file.config.allowOnly ?? !this.settings.isOnCi) return undefined;
    if (![...blocksAround(test), test].some(({ mode }) => mode === "only")) return undefined;
    return new UsageError('Vitest refuses ".only" on a CI server and without allowOnly. Remove the ".only".');
  }
}
