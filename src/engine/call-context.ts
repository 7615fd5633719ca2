import type { CrashNote, RunningCase, TestContext } from "../model/context.ts";
import { fullName } from "../model/names.ts";
import type { PropertySupport } from "../model/properties.ts";
import type { SnapshotMode, SnapshotUse } from "../model/snapshots.ts";
import type { Site } from "../model/tree.ts";
import { projectPath } from "../platform/project-path.ts";
import type { Activity } from "./activity.ts";
import { type Call, type CallOwner, currentCall } from "./call.ts";
import { selectorOf } from "./selector.ts";

/** The test, hook or load that started the calling code. Most calls never ask, so each gets its context only then. */
export function currentContext(): TestContext | undefined {
  const call = currentCall();
  if (call) call.context ??= new CallContext(call);
  return call?.context;
}

/** A call as the code in it sees it. */
class CallContext implements TestContext {
  private readonly engine: CallOwner;
  private readonly activity: Activity;

  constructor(private readonly call: Call) {
    this.engine = call.engine;
    this.activity = call.activity;
  }

  get id(): string {
    const { place, name, suffix = "" } = this.activity.description;
    return `${projectPath(this.engine.settings.root, place.file)} ${place.suite}#${fullName(place.scopes, name)}${suffix}`;
  }

  get names(): string[] {
    const { place, name, suffix = "" } = this.activity.description;
    return [...(place.isTopLevel ? [] : [place.suite]), ...place.scopes, name + suffix];
  }

  get file(): string {
    return this.activity.description.place.file;
  }

  get seed(): number {
    const { seed, seeds, root } = this.engine.settings;
    if (!seeds) return seed;
    const { place, name } = this.activity.description;
    return seeds[projectPath(root, place.file)]?.[selectorOf(place, name)] ?? seed;
  }

  get thread(): object {
    return this.call.stack.thread;
  }

  get runningCase(): RunningCase | undefined {
    return this.activity.runningCase;
  }

  get signal(): AbortSignal {
    return this.call.signal;
  }

  get hasReturned(): boolean {
    return this.call.errors !== undefined;
  }

  remainingTime(): number {
    return this.call.remainingTime();
  }

  onTimeout(explain: () => unknown): () => void {
    return this.call.onTimeout(explain);
  }

  note(text: string): void {
    this.activity.notes ??= [];
    this.activity.notes.push(text);
  }

  warn(message: string, site?: Site): void {
    this.engine.host.outsideUserCode(() => this.engine.warnOfSlip(message, this.activity, site));
  }

  failUnlessDone(problem: () => unknown): () => void {
    const { activity } = this;
    const work = { problem };
    activity.unfinished ??= new Set();
    const unfinished = activity.unfinished.add(work);
    if (activity.ended) this.engine.lateUnfinished.add(activity);
    return () => void unfinished.delete(work);
  }

  onCrash(note: CrashNote): () => void {
    const { activity } = this;
    const { host } = this.engine;
    const set = (latest: CrashNote | undefined) => {
      activity.crashNote = latest;
      host.outsideUserCode(() => host.write(["on-crash", activity.id, latest], true));
    };
    const earlier = activity.crashNote;
    set(note);
    return () => set(earlier);
  }

  uses(file: string): void {
    this.engine.host.uses(this.file, file);
  }

  get properties(): PropertySupport {
    const { settings, host } = this.engine;
    return {
      defaults: settings.property ?? {},
      root: settings.root,
      label: this.call.label,
      hasFailed: () => (this.call.errors?.length ?? 0) > 0,
      locate: (specifier, from) => host.locate?.(specifier, from),
      outsideUserCode: (action) => host.outsideUserCode(action),
    };
  }

  get snapshotMode(): SnapshotMode {
    const { updateSnapshots, strict, isOnCi } = this.engine.settings;
    return updateSnapshots ? "update" : strict || isOnCi ? "compare" : "add";
  }

  reportSnapshot(use: SnapshotUse): void {
    const { host } = this.engine;
    host.outsideUserCode(() => host.write(["snapshot", use]));
  }
}
