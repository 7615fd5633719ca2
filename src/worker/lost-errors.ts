import process from "node:process";
import type { Activity } from "../engine/activity.ts";
import { currentCall } from "../engine/call.ts";
import type { Engine } from "../engine/engine.ts";
import { describeFailure } from "../engine/failure.ts";
import { isAssertionFailure } from "../model/errors.ts";
import type { Location } from "../model/location.ts";
import { projectPath } from "../platform/project-path.ts";

/** A broken interval would give warnings without end. */
const MAX_WARNINGS = 20;

/** Reports the errors that a handler, an unref'd timer or the end of the process would hide. */
export class LostErrors {
  readonly #installers = new WeakMap<object, Activity>();
  #warnings = 0;

  /** With `keepsVerdicts`, as under another runner's rules, nothing here fails a test. */
  constructor(
    private readonly engine: Engine,
    private readonly keepsVerdicts: boolean,
  ) {}

  noteInstalled(handler: object): void {
    const activity = currentCall()?.activity;
    if (activity) this.#installers.set(handler, activity);
  }

  /**
   * Judges an uncaught error that went to the project's own handler alone. A test may install one to provoke an error
   * on purpose, and so may a class-level hook. A handler from anywhere else only hides the error.
   */
  taken(error: unknown, handler: object): void {
    const installer = this.#installers.get(handler);
    const origin = currentCall()?.activity;
    const isOwn = installer !== undefined && (origin ? origin === installer : !installer.ended);
    const { kind, place } = installer?.description ?? {};
    const isOfSuite = kind === "hook" && (!origin || origin.description.place.file === place?.file);
    if (!isAssertionFailure(error)) {
      if (isOwn || isOfSuite || this.keepsVerdicts) return;
    } else if (!isOwn && !this.keepsVerdicts) {
      this.engine.reportError(error);
      return;
    }
    const whose = installer ? `The handler that ${nameOf(installer)} installed` : "A handler of the project";
    const advice = "Await the work that failed, or install the handler only in the test that expects the error.";
    this.warn(`${whose} took an uncaught error, so no test failed for it.`, error, advice, origin);
  }

  /** Judges what a listener for the end of the process threw. */
  thrownAtExit(error: unknown, handler: object): void {
    const installer = this.#installers.get(handler);
    if (isAssertionFailure(error) && !this.keepsVerdicts) this.engine.reportError(error, installer);
    else this.warn("An exit handler threw.", error, "Clean up in a tear-down hook instead.", installer);
  }

  /** Warns if some code has asked for a failing exit status, and takes that back. */
  checkExitCode(who: string, file = ""): void {
    const code = Number(process.exitCode ?? 0);
    if (code === 0) return;
    process.exitCode = 0;
    const advice = "Throw an error to fail a test. If the test expects this status, set it back to 0 afterwards.";
    if (!this.keepsVerdicts)
      this.write(`${who} set the exit status to ${code}, which fails no test. ${advice}`, { file });
  }

  warn(what: string, error: unknown, advice: string, activity = currentCall()?.activity): void {
    const { settings, host } = this.engine;
    const { type, message, location } = describeFailure(error, { root: settings.root, framework: host.framework });
    const file = activity ? projectPath(settings.root, activity.description.place.file) : "";
    this.write(`${what} ${advice}\n${type}: ${message.split("\n", 1)[0]}`, location ?? { file });
  }

  write(message: string, { file, line }: Pick<Location, "file"> & Partial<Location>): void {
    if (this.#warnings++ < MAX_WARNINGS) this.engine.host.write(["warning", message, file, line, true]);
  }
}

function nameOf({ description: { kind, name, place } }: Activity): string {
  return kind === "load" ? `${place.file.split(/[\\/]/).at(-1)}, or a module that it imports,` : `"${name}"`;
}
