import { outcomeOfError, UsageError } from "../model/errors.ts";
import type { Failure, Outcome } from "../model/events.ts";
import { placeOfFile } from "../model/names.ts";
import { type Errors, NO_ERRORS, outcomeOf, type Step, SUCCEEDED } from "../model/steps.ts";
import type { Place, Settings, Site } from "../model/tree.ts";
import { now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import { Activity, type ActivityStack, type Description } from "./activity.ts";
import { BranchTracker } from "./branch-tracker.ts";
import { Call, type CallOwner, currentCall, currentStack, withStack } from "./call.ts";
import { diffOf } from "./comparison.ts";
import { callerLocation, describeFailure, messageOf } from "./failure.ts";
import type { Host } from "./host.ts";
import { JournalWriter, type TimedCall } from "./journal-writer.ts";
import type { ActivityResult } from "./records.ts";
import { Scheduler } from "./scheduler.ts";
import { lateErrorName } from "./wording.ts";

const { setImmediate } = globalThis;
const { apply } = Reflect;
const { then } = Promise.prototype;
const promiseOf = Promise.resolve.bind(Promise);
const EPOCH = Date.now() - now();

/** How many errors an activity may report after it has ended. A broken interval would repeat one without end. */
const MAX_LATE_ERRORS = 3;
/** Reading an error runs its getters and maps its stack, which may take longer than a tight limit on tests allows. */
const MIN_READING_TIME = 10_000;

/** Opens and closes activities, and decides which of them each call and each error belongs to. */
export class Engine implements CallOwner {
  /** Once this is set, no further case starts. */
  stopping = false;
  readonly journal: JournalWriter;
  readonly branches: BranchTracker;
  readonly scheduler: Scheduler = new Scheduler(this);
  /** How many attempts have run their code, and only wait for the event loop to turn. */
  settling = 0;
  readonly waiting = new Set<Call>();
  readonly lateUnfinished = new Set<Activity>();
  readonly #lateErrors = new WeakMap<Activity, unknown[]>();
  readonly #reported = new WeakSet<object>();
  readonly #warned = new Set<string>();
  readonly #mainStack: ActivityStack = {
    branch: 0,
    owner: this,
    thread: {},
    top: undefined,
    busyTime: 0,
    ended: false,
  };
  #lastClosed: Activity;
  /** Activities and calls take their ids from one count. */
  #lastId = 0;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
  ) {
    this.journal = new JournalWriter(settings.root, host);
    this.branches = new BranchTracker(this, host);
    this.#lastClosed = new Activity(
      0,
      { kind: "load", place: placeOfFile(settings.root), name: "start" },
      this.#mainStack,
    );
    this.#lastClosed.ended = true;
  }

  /** Starts an activity inside that of the calling code. */
  open(description: Description): Activity {
    const stack = this.stackOfCaller();
    stack.top = new Activity(++this.#lastId, description, stack);
    return stack.top;
  }

  /** Reserves the next place in the caller's part of the reports. `joinBranch` must follow, whether or not it runs. */
  reserveBranch(): number {
    this.host.write(["branch", ++this.#lastId, this.stackOfCaller().branch]);
    return this.#lastId;
  }

  joinBranch(branch: number): void {
    this.host.write(["joined", branch]);
  }

  /** Runs `work` inside the caller's activity. The activities that it opens may overlap with those of other work. */
  async concurrently<T>(branch: number, work: () => Promise<T>): Promise<T> {
    const { thread, top } = this.stackOfCaller();
    const stack: ActivityStack = { branch, owner: this, thread, top, busyTime: 0, ended: false };
    this.branches.begin();
    try {
      return await withStack(stack, work);
    } finally {
      stack.ended = true;
      stack.top = undefined;
      this.branches.end();
    }
  }

  /** Ends an activity. It becomes a case only if it has failed. */
  closeQuietly(activity: Activity, errors: Errors): void {
    if (outcomeOf(errors) === "failed") {
      this.close(activity, errors);
      return;
    }
    this.journal.closeWithoutCase(activity);
    this.#markClosed(activity);
  }

  /** Ends an activity as a case. */
  close(activity: Activity, errors: Errors, retried?: ActivityResult["retried"]): Outcome {
    const outcome = outcomeOf(errors);
    if (outcome === "failed") {
      this.#closeCase(activity, outcome, { failures: this.failuresOf(activity, errors), retried });
    } else {
      this.#closeCase(activity, outcome, { reason: errors.length > 0 ? messageOf(errors[0]) : undefined, retried });
    }
    return outcome;
  }

  /** Ends a case that has started and then turned out to be ignored. */
  ignore(activity: Activity, reason: string): Outcome {
    this.#closeCase(activity, "ignored", { reason: reason || undefined });
    return "ignored";
  }

  /** Reports a case that runs nothing. */
  skip(description: Description, outcome: "ignored" | "canceled", reason: string): void {
    this.#closeCase(this.open(description), outcome, { reason: reason || undefined });
  }

  /** Reports an error as a case of its own. */
  fail(description: Description, error: unknown): void {
    const activity = this.open(description);
    this.#closeCase(activity, "failed", { failures: [this.#failureOf(error)] });
  }

  /** Warns that some tests did not run. Under `--strict`, the warning is an error case. */
  warn(place: Place, message: string): void {
    if (this.settings.strict) this.fail({ kind: "hook", place, name: "(strict)" }, new UsageError(message));
    else this.host.write(["warning", message, projectPath(this.settings.root, place.file), undefined, true]);
  }

  /** Warns once for each line, however often a loop or a provider reaches it. */
  warnOfSlip(message: string, activity: Activity, site: Site | undefined): void {
    const { root } = this.settings;
    const { description } = activity;
    const location =
      this.journal.locate(site) ??
      callerLocation({ root, framework: this.host.framework }) ??
      this.journal.locate(description.site);
    const file = location?.file ?? projectPath(root, description.place.file);
    const key = `${file}:${location?.line} ${message}`;
    if (this.#warned.has(key)) return;
    this.#warned.add(key);
    this.host.write(["warning", message, file, location?.line]);
  }

  call(label: string, code: () => unknown, timeout: number = this.settings.timeout): Promise<Errors> {
    return this.prepare(label, timeout).run(code);
  }

  prepare(label: string, timeout: number): Call {
    const stack = this.stackOfCaller();
    return new Call(this, ++this.#lastId, stack, stack.top ?? this.#lastClosed, label, timeout);
  }

  wrap(label: string, code: (inner: Step) => unknown, inner: Step, timeout = this.settings.timeout): Promise<Errors> {
    return this.prepare(label, timeout).wrap(code, inner);
  }

  /** Runs a front end's step as the work of `activity`. The result includes the errors that reached no caller. */
  attempt(activity: Activity, step: Step): Promise<Errors> {
    return this.attemptThen(activity, step, (errors) => errors);
  }

  /** The same as `attempt(activity, step).then(next)`, with fewer promises. */
  attemptThen<T>(activity: Activity, step: Step, next: (errors: Errors) => T | Promise<T>): Promise<T> {
    return new Promise((resolve, reject) => {
      const end = (errors: Errors) => {
        this.settling--;
        try {
          this.host.leaveUserCode();
          activity.endAttempt();
          resolve(next(activity.collectErrors(errors)));
        } catch (error) {
          reject(error);
        }
      };
      // The runtime reports unhandled rejections only between turns of the event loop.
      const settle = (errors: Errors) => {
        this.settling++;
        setImmediate(() => end(errors));
      };
      const fail = (error: unknown) => settle([error]);
      try {
        const running = step();
        if (running === SUCCEEDED) settle(NO_ERRORS);
        else apply(then, promiseOf(running), [settle, fail]);
      } catch (error) {
        fail(error);
      }
    });
  }

  /** Has the supervisor time work of specular's own, during which user code may run and hang. */
  startTiming(label: string, timeout: number, activity?: Activity): TimedCall {
    const call = { callId: ++this.#lastId, activity, label, isTimed: false };
    this.journal.startTiming(call, timeout);
    return call;
  }

  /** Turns the errors that fail an activity into plain data. */
  failuresOf(activity: Activity, errors: Errors): Failure[] {
    const { timeout } = this.settings;
    const reading = this.startTiming("Reading the error", timeout && Math.max(timeout, MIN_READING_TIME), activity);
    const failures = errors
      .filter((error) => outcomeOfError(error) === "failed")
      .map((error) => this.#failureOf(error));
    this.journal.stopTiming(reading);
    return failures;
  }

  /**
   * Takes an error that reached no caller, and returns the activity that started the failed work. The error fails
   * that activity, or becomes a case of its own if the activity has ended. If the runtime has lost track of who
   * started the work, the innermost activity is the best guess.
   */
  reportError(
    error: unknown,
    activity: Activity = currentCall()?.activity ?? this.stackOfCaller().top ?? this.#lastClosed,
  ): Activity {
    if (!activity.ended) {
      activity.reportedErrors ??= [];
      activity.reportedErrors.push(error);
      return activity;
    }
    const earlier = this.#lateErrors.get(activity) ?? [];
    if (earlier.length < MAX_LATE_ERRORS && !earlier.includes(error)) {
      this.#lateErrors.set(activity, [...earlier, error]);
      const { place, name, suffix = "", site, tags } = activity.description;
      const lastClosed = this.#lastClosed;
      this.fail({ kind: "stray", place, name: lateErrorName(name + suffix), site, tags }, error);
      this.#lastClosed = lastClosed;
    }
    return activity;
  }

  /** Stops waiting for all calls, or only for those of one activity. They end with `error`. */
  abandon(error: unknown, activity?: Activity): void {
    for (const call of [...this.waiting]) if (!activity || call.activity === activity) call.abandon(error);
  }

  /** Reports the work that code left unfinished after its test had ended. */
  reportLateUnfinished(): void {
    for (const activity of this.lateUnfinished)
      for (const error of activity.collectErrors([])) this.reportError(error, activity);
    this.lateUnfinished.clear();
  }

  isReported(error: unknown): boolean {
    return this.#reported.has(error as object);
  }

  stackOfCaller(): ActivityStack {
    // Reading the async context costs time, which tests that run one after another need not pay.
    const stack = this.branches.active > 0 ? currentStack() : undefined;
    return stack?.owner === this ? stack : this.#mainStack;
  }

  #failureOf(error: unknown): Failure {
    if (typeof error === "object" && error !== null) this.#reported.add(error);
    const { framework, explain, locations } = this.host;
    const failure = describeFailure(error, { root: this.settings.root, framework }, explain);
    const diff = locations ? diffOf(error) : undefined;
    return diff ? { ...failure, diff } : failure;
  }

  #closeCase(
    activity: Activity,
    outcome: Outcome,
    details: Pick<ActivityResult, "failures" | "retried" | "reason">,
  ): void {
    const failed = outcome === "failed";
    if (failed && this.host.bail) this.stopping = true;
    this.journal.close(activity, {
      outcome,
      at: Math.round(EPOCH + activity.startedAt),
      duration: Math.round((now() - activity.startedAt) * 1000) / 1000,
      failures: details.failures,
      retried: details.retried,
      reason: details.reason,
      notes: activity.notes,
      location: failed ? this.journal.locate(activity.description.site) : undefined,
    });
    this.#markClosed(activity);
  }

  #markClosed(activity: Activity): void {
    activity.ended = true;
    if (activity.isInJournal) this.#lastClosed = activity;
    activity.stack.top = activity.parent;
  }
}
