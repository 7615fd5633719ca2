import type { Overlap, Pool } from "../model/concurrency.ts";
import type { Failure, Outcome } from "../model/events.ts";
import { type Errors, outcomeOf, type Step } from "../model/steps.ts";
import type {
  CaseSpec,
  Place,
  ScopeRun,
  Settings,
  Site,
  SupervisedCall,
  Supervision,
  Test,
  TestRun,
  TreeNode,
} from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";
import type { Activity, ActivityStack, Description } from "./activity.ts";
import { blockerOf } from "./dependencies.ts";
import type { Engine } from "./engine.ts";
import type { TestEntry } from "./entries.ts";
import { messageOf } from "./failure.ts";
import { keyOf, type Progress } from "./records.ts";
import { rowOf } from "./selector.ts";

/** What the engine offers every node while it runs. */
export class NodeRun implements Supervision {
  /** Why the tests after a hook do not run. The first hook that fails or cancels sets it. */
  blocker: string | undefined;

  constructor(
    protected readonly engine: Engine,
    protected readonly progress: Progress,
  ) {}

  get settings(): Settings {
    return this.engine.settings;
  }

  get stopping(): boolean {
    return this.engine.stopping;
  }

  call(label: string, code: () => unknown, timeout?: number): Promise<Errors> {
    return this.engine.call(label, code, timeout);
  }

  prepare(label: string, timeout: number): SupervisedCall {
    return this.engine.prepare(label, timeout);
  }

  wrap(label: string, code: (inner: Step) => unknown, inner: Step, timeout?: number): Promise<Errors> {
    return this.engine.wrap(label, code, inner, timeout);
  }

  async hook(place: Place, name: string, step: Step, site?: Site): Promise<Errors> {
    let errors: Errors;
    if (this.isBroken(place, name)) {
      errors = [new Error(`${name} ended the process that ran it`)];
    } else {
      const activity = this.engine.open({ kind: "hook", place, name, site });
      errors = await this.engine.attempt(activity, step);
      this.engine.closeQuietly(activity, errors);
    }
    if (errors.length > 0) this.blocker ??= outcomeOf(errors) === "failed" ? `${name} failed` : messageOf(errors[0]);
    return errors;
  }

  overlap(pool: Pool): Overlap {
    return this.engine.scheduler.overlap(pool);
  }

  async waitFor(work: Promise<unknown>): Promise<void> {
    await work;
    await this.engine.scheduler.when(() => true);
  }

  warn(place: Place, message: string): void {
    this.engine.warn(place, message);
  }

  warnOfSlip(place: Place, message: string, site: Site): void {
    const { file = projectPath(this.settings.root, place.file), line } = this.engine.journal.locate(site) ?? {};
    this.engine.host.write(["warning", message, file, line]);
  }

  private isBroken(place: Place, name: string): boolean {
    const { broken } = this.progress;
    return (
      broken.length > 0 && broken.includes(keyOf({ ...place, file: projectPath(this.settings.root, place.file) }, name))
    );
  }
}

export class RunOfScope extends NodeRun implements ScopeRun {
  skipped: string | undefined;

  constructor(
    engine: Engine,
    progress: Progress,
    private readonly left: readonly TestEntry[],
    readonly runAdded: (nodes: readonly TreeNode[]) => Promise<void>,
    readonly reorder: (tests: readonly Test[]) => void,
  ) {
    super(engine, progress);
  }

  get pending(): Test[] {
    return this.left.filter((test) => test.ignored === undefined).map((test) => test.node);
  }

  skip(reason: string): void {
    this.skipped = reason;
  }
}

/** The cases of a test that follow one another. Each piece of overlapping work has its own. */
interface CaseSequence {
  /** Starts the keys of its cases. The test's main sequence has none, and its cases go by their position. */
  readonly prefix: string | undefined;
  cases: number;
  branches: number;
  /** Set while a case runs. */
  running: { skipped?: string } | undefined;
}

function newSequence(prefix?: string): CaseSequence {
  return { prefix, cases: 0, branches: 0, running: undefined };
}

export class RunOfTest extends NodeRun implements TestRun {
  readonly #main = newSequence();
  #sequences: WeakMap<ActivityStack, CaseSequence> | undefined;

  constructor(
    engine: Engine,
    progress: Progress,
    private readonly test: TestEntry,
  ) {
    super(engine, progress);
  }

  get blockedBy(): string | undefined {
    return blockerOf(this.test);
  }

  outcomesOf(dependency: Test): readonly Outcome[] {
    return this.test.needs.find((needed) => needed.node === dependency)?.outcomes ?? [];
  }

  override overlap(pool: Pool): Overlap {
    const overlap = super.overlap(pool);
    const outer = this.#sequence();
    this.#sequences ??= new WeakMap();
    const sequences = this.#sequences;
    return {
      join: overlap.join,
      start: (work) => {
        const sequence = newSequence(`${outer.prefix ?? ""}${outer.branches++}.`);
        return overlap.start(() => {
          sequences.set(this.engine.stackOfCaller(), sequence);
          return work();
        });
      },
    };
  }

  case(spec: CaseSpec, attempt: Step): Promise<Outcome> {
    const { engine, test } = this;
    if (!isSelectedRow(test, spec)) return Promise.resolve("ignored");
    const sequence = this.#sequence();
    const key = nextKey(sequence);
    const known = this.#reportedEarlier(key) ?? (engine.stopping ? "canceled" : undefined);
    if (known) return Promise.resolve(known);

    const activity = engine.open(describeCase(test, spec, "case", key));
    const { retries = engine.settings.retries } = spec;
    sequence.running = {};
    return engine.attemptThen(activity, attempt, (errors) =>
      errors.length === 0 || retries === 0
        ? this.#end(activity, sequence, errors)
        : this.#retry(activity, sequence, attempt, retries, errors),
    );
  }

  async #retry(
    activity: Activity,
    sequence: CaseSequence,
    attempt: Step,
    retries: NonNullable<CaseSpec["retries"]>,
    first: Errors,
  ): Promise<Outcome> {
    const { engine } = this;
    let retried: Failure[][] | undefined;
    let errors = first;
    while (outcomeOf(errors) === "failed" && !engine.stopping) {
      if (typeof retries === "number" ? (retried?.length ?? 0) >= retries : !retries()) break;
      const failed = errors;
      activity.notes = undefined;
      const running: CaseSequence["running"] = {};
      sequence.running = running;
      errors = await engine.attempt(activity, attempt);
      // If the retry is skipped or canceled, report the earlier failure.
      const hasNoVerdict = (errors.length > 0 || running.skipped !== undefined) && outcomeOf(errors) !== "failed";
      if (hasNoVerdict && typeof retries === "number") return this.#end(activity, sequence, failed, retried);
      retried = [...(retried ?? []), engine.failuresOf(activity, failed)];
    }
    return this.#end(activity, sequence, errors, retried);
  }

  #end(activity: Activity, sequence: CaseSequence, errors: Errors, retried?: Failure[][]): Outcome {
    const { engine } = this;
    const skipped = errors.length === 0 ? sequence.running?.skipped : undefined;
    sequence.running = undefined;
    const outcome = skipped === undefined ? engine.close(activity, errors, retried) : engine.ignore(activity, skipped);
    this.test.outcomes.push(outcome);
    return outcome;
  }

  skip(reason: string, spec: CaseSpec = {}): void {
    const sequence = this.#sequence();
    if (sequence.running) {
      sequence.running.skipped = reason;
      return;
    }
    if (!isSelectedRow(this.test, spec)) return;
    const key = nextKey(sequence);
    if (this.#reportedEarlier(key) || this.engine.stopping) return;
    this.engine.skip(describeCase(this.test, spec, "case", key), "ignored", reason);
    this.test.outcomes.push("ignored");
  }

  #sequence(): CaseSequence {
    return this.#sequences?.get(this.engine.stackOfCaller()) ?? this.#main;
  }

  /** The outcome that a process which has since crashed gave the case. */
  #reportedEarlier(key: CaseKey): Outcome | undefined {
    const { progress, test } = this;
    return typeof key === "number" ? progress.outcomes[test.index]?.[key] : progress.keyed?.[test.index]?.[key];
  }
}

type CaseKey = number | string;

function nextKey(sequence: CaseSequence): CaseKey {
  const position = sequence.cases++;
  return sequence.prefix === undefined ? position : sequence.prefix + position;
}

/** A case that is no row, such as the error of a provider, is reported whichever rows the run asks for. */
function isSelectedRow({ rows }: TestEntry, { suffix }: CaseSpec): boolean {
  const row = rows && rowOf(suffix);
  return !row || rows.some((wanted) => row.startsWith(wanted));
}

export function describeCase(
  { node, index, tags }: TestEntry,
  { suffix, title }: CaseSpec,
  kind: Description["kind"] = "case",
  key?: CaseKey,
): Description {
  return {
    kind,
    place: node.place,
    name: node.name,
    node: index,
    suffix,
    title: title ?? (node.title === undefined ? undefined : node.title + (suffix ?? "")),
    tags: tags.length > 0 ? tags : undefined,
    site: node.site,
    single: node.single,
    key: typeof key === "string" ? key : undefined,
  };
}
