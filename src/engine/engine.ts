import { outcomeOfError, UsageError } from "../model/errors.ts";
import type { Failure, Outcome } from "../model/events.ts";
import type { Location } from "../model/location.ts";
import { placeOfFile } from "../model/names.ts";
import { type Errors, outcomeOf, type Step } from "../model/steps.ts";
import type { Place, Settings, Site } from "../model/tree.ts";
import { now } from "../platform/clock.ts";
import { projectPath } from "../platform/project-path.ts";
import { Activity, type Description } from "./activity.ts";
import { Call, currentCall } from "./call.ts";
import { describeFailure, messageOf } from "./failure.ts";
import type { ActivityResult, Journal } from "./records.ts";
import { lateErrorName } from "./wording.ts";

const { setImmediate } = globalThis;
const EPOCH = Date.now() - now();

/** Stray errors beyond this many from one activity, as from a broken interval, would only repeat themselves. */
const MAX_LATE_ERRORS = 3;

/** What the engine needs from the process it runs in. */
export interface Host extends Journal {
  /** Where specular's own code is, result in a separator. */
  readonly framework: string;
  /** Whether every case is given its location, rather than only the failures. */
  readonly locations: boolean;
  /** Whether the first failure stops the run. */
  readonly bail: boolean;
  /** Lifts every time limit, for a debugger. */
  readonly untimed?: boolean;
  /** Called whenever control passes to user code, and back. Either may be called twice in a row. */
  enterUserCode(): void;
  leaveUserCode(): void;
  /** Runs the runner's own code from a callback, which may come at any moment. */
  outsideUserCode(action: () => void): void;
  /** What to add to an error's message. */
  explain?: ((error: unknown) => string) | undefined;
  uses(testFile: string, file: string): void;
}

/** Keeps the stack of activities, charges each error to one of them, and writes it all to the journal. */
export class Engine {
  /** No further case starts. */
  stopping = false;
  /** The calls whose promises are awaited. */
  readonly waiting = new Set<Call>();
  /** Activities that took on a work after they had ended. */
  readonly lateUnfinished = new Set<Activity>();
  readonly #places = new WeakMap<Place, number>();
  #placeCount = 0;
  readonly #lateErrors = new WeakMap<Activity, unknown[]>();
  readonly #reported = new WeakSet<object>();
  #current: Activity | undefined;
  #latest: Activity;

  constructor(
    readonly settings: Settings,
    readonly host: Host,
  ) {
    this.#latest = new Activity({ kind: "load", place: placeOfFile(settings.root), name: "start" }, undefined);
    this.#latest.ended = true;
  }

  open(description: Description): Activity {
    this.#current = new Activity(description, this.#current);
    return this.#current;
  }

  /** Ends an activity that leaves no case, unless it has errors. */
  closeQuietly(activity: Activity, errors: Errors): void {
    if (outcomeOf(errors) === "failed") {
      this.close(activity, errors);
      return;
    }
    if (activity.notes) this.host.write(["notes", activity.notes]);
    if (activity.isInJournal) this.host.write(["close"]);
    this.#pop(activity);
  }

  /** Ends an activity as a case. */
  close(activity: Activity, errors: Errors, retried?: ActivityResult["retried"]): Outcome {
    const outcome = outcomeOf(errors);
    if (outcome === "failed") {
      this.#end(activity, outcome, { failures: this.describe(errors), retried });
    } else {
      this.#end(activity, outcome, { reason: errors.length > 0 ? messageOf(errors[0]) : undefined, retried });
    }
    return outcome;
  }

  /** Ends a case that found, once it had started, that it is not to run. */
  ignore(activity: Activity, reason: string): Outcome {
    this.#end(activity, "ignored", { reason: reason || undefined });
    return "ignored";
  }

  /** Reports a case that runs nothing. */
  skip(description: Description, outcome: "ignored" | "canceled", reason: string): void {
    this.#end(this.open(description), outcome, { reason: reason || undefined });
  }

  /** Reports a case that is nothing but an error. */
  fail(description: Description, error: unknown): void {
    const activity = this.open(description);
    this.#end(activity, "failed", { failures: [this.#describe(error)] });
  }

  /** Says that tests silently did not run: a warning, or an error case under `--strict`. */
  warn(place: Place, message: string): void {
    if (this.settings.strict) this.fail({ kind: "hook", place, name: "(strict)" }, new UsageError(message));
    else this.host.write(["warning", message, projectPath(this.settings.root, place.file)]);
  }

  call(label: string, code: () => unknown, timeout: number = this.settings.timeout): Promise<Errors> {
    return this.prepare(label, timeout).run(code);
  }

  prepare(label: string, timeout: number): Call {
    return new Call(this, this.#current ?? this.#latest, label, timeout);
  }

  wrap(label: string, code: (inner: Step) => unknown, inner: Step, timeout = this.settings.timeout): Promise<Errors> {
    return this.prepare(label, timeout).wrap(code, inner);
  }

  /** Runs a step of a front end, and collects what that made go wrong elsewhere. */
  async attempt(activity: Activity, step: Step): Promise<Errors> {
    let errors: Errors;
    try {
      errors = await step();
    } catch (error) {
      errors = [error];
    }
    // The runtime tells of unhandled rejections only between turns of the event loop.
    await new Promise((resolve) => setImmediate(resolve));
    this.host.leaveUserCode();
    return activity.collectErrors(errors);
  }

  announceCall(label: string, timeout: number): void {
    if (this.#current && !this.#current.isInJournal) this.#announce(this.#current);
    this.host.write(["call", label, this.host.untimed ? 0 : timeout]);
  }

  describe(errors: Errors): Failure[] {
    // Reading an error runs its getters, and mapping its stack may take longer than a tight limit on the last call.
    this.announceCall("Reading the error", this.settings.timeout && Math.max(this.settings.timeout, 10_000));
    return errors.filter((error) => outcomeOfError(error) === "failed").map((error) => this.#describe(error));
  }

  /**
   * Takes an error that reached no caller. It fails the activity that started the work, or is a case of its own if
   * that has ended. Where the runtime has lost track of who started it, the running activity is the best guess.
   */
  reportError(error: unknown, activity: Activity = currentCall()?.activity ?? this.#current ?? this.#latest): Activity {
    if (!activity.ended) {
      activity.reportedErrors ??= [];
      activity.reportedErrors.push(error);
      return activity;
    }
    const earlier = this.#lateErrors.get(activity) ?? [];
    if (earlier.length < MAX_LATE_ERRORS && !earlier.includes(error)) {
      this.#lateErrors.set(activity, [...earlier, error]);
      const { place, name, suffix = "", site, tags } = activity.description;
      const latest = this.#latest;
      this.fail({ kind: "stray", place, name: lateErrorName(name + suffix), site, tags }, error);
      this.#latest = latest;
    }
    return activity;
  }

  /** Stops waiting for the code that is running, or only for that of one activity. */
  abandon(error: unknown, activity?: Activity): void {
    for (const call of [...this.waiting]) if (!activity || call.activity === activity) call.abandon(error);
  }

  /** Reports what was left undone by code that outlived its test. */
  reportLateUnfinished(): void {
    for (const activity of this.lateUnfinished)
      for (const error of activity.collectErrors([])) this.reportError(error, activity);
    this.lateUnfinished.clear();
  }

  locate(site: Site | undefined): Location | undefined {
    const location = site?.();
    return location && { ...location, file: projectPath(this.settings.root, location.file) };
  }

  isReported(error: unknown): boolean {
    return this.#reported.has(error as object);
  }

  #describe(error: unknown): Failure {
    if (typeof error === "object" && error !== null) this.#reported.add(error);
    const failure = describeFailure(error, { root: this.settings.root, framework: this.host.framework });
    const explanation = this.host.explain?.(error);
    return explanation ? { ...failure, message: `${failure.message}\n${explanation}` } : failure;
  }

  #announce(activity: Activity): void {
    const { kind, place, name, node, suffix, title, tags, single, site } = activity.description;
    let id = this.#places.get(place);
    if (id === undefined) {
      id = this.#placeCount++;
      this.#places.set(place, id);
      const { suite, scopes, headings } = place;
      this.host.write(["place", id, { file: projectPath(this.settings.root, place.file), suite, scopes, headings }]);
    }
    const location = this.host.locations ? this.locate(site) : undefined;
    activity.isInJournal = true;
    this.host.write(["open", { kind, place: id, name, node, suffix, title, tags, single, location }]);
  }

  #end(activity: Activity, outcome: Outcome, details: Pick<ActivityResult, "failures" | "retried" | "reason">): void {
    const failed = outcome === "failed";
    if (failed && this.host.bail) this.stopping = true;
    if (!activity.isInJournal) this.#announce(activity);
    const result: ActivityResult = {
      outcome,
      at: Math.round(EPOCH + activity.startedAt),
      duration: Math.round((now() - activity.startedAt) * 1000) / 1000,
      failures: details.failures,
      retried: details.retried,
      reason: details.reason,
      notes: activity.notes,
      location: failed ? this.locate(activity.description.site) : undefined,
    };
    this.host.write(["close", result]);
    this.#pop(activity);
  }

  #pop(activity: Activity): void {
    activity.ended = true;
    if (activity.isInJournal) this.#latest = activity;
    this.#current = activity.parent;
  }
}
