import process from "node:process";
import { currentContext } from "../engine/call-context.ts";
import type { Engine } from "../engine/engine.ts";
import { isAssertionFailure, TestCanceledError, TestTimedOutError, UsageError } from "../model/errors.ts";
import type { RunnerFrontEnd } from "../model/front-end.ts";
import { earlyUnload, refuseExit } from "../platform/exit.ts";
import { observeUncaught, WEB_EVENTS } from "../platform/uncaught.ts";
import type { BuiltIns } from "./built-ins.ts";
import { stopReason } from "./channel.ts";
import { runExitHandlers } from "./exit-handlers.ts";
import { LostErrors } from "./lost-errors.ts";

const { setImmediate, setInterval, clearInterval } = globalThis;
const STOP_CHECK_INTERVAL = 50;

/** "overtime" is the wait for unref'd timers, which a program on its own would not have lived to see. */
type Phase = "tests" | "overtime" | "exit";

export interface ProcessGuard {
  readonly lost: LostErrors;
  /** Whether a test has left its own handlers for uncaught errors in the place of these. */
  isTakenOver(): boolean;
  startOvertime(): void;
  /** Runs the listeners for the end of the process, and reports what they throw. */
  runExitHandlers(): Promise<void>;
  /** Really exits. */
  exit(): never;
}

/** Ends the code that calls `process.exit` once the tests are over. It is no failure. */
const EXITED = new Error("The process is exiting");

/**
 * Turns exits, uncaught errors and promises that never settle into errors of the test that caused them. The supervisor
 * handles a process that is killed or blocked. `hasEnded` tells the test files whose globals have been taken away.
 */
export function guardProcess(
  engine: Engine,
  builtIns: BuiltIns,
  runner: RunnerFrontEnd | undefined,
  hasEnded: (file: string) => boolean,
): ProcessGuard {
  const lost = new LostErrors(engine, runner !== undefined);
  const unload = earlyUnload();
  let phase: Phase = "tests";

  // The error is recorded as well as thrown, so that no `catch` can turn the call into a pass.
  const allowExit = refuseExit((call, code) => {
    if (phase === "exit" && typeof code === "number") process.exitCode = code;
    if (phase !== "tests") return EXITED;
    const error = new UsageError(
      `${call} was called, which would end the test run. ` +
        "To test code that exits, replace the function for that test or run the code in a child process.",
    );
    builtIns.outsideUserCode(() => engine.reportError(error));
    return error;
  });

  function onError(error: unknown, isRejection: boolean): void {
    if (error === EXITED) return;
    if (phase === "exit") lost.thrownAtExit(error, WEB_EVENTS.unload);
    else if (phase === "overtime") {
      const advice = "Have the test wait for the timer, or clear it in a tear-down hook.";
      lost.warn("An unref'd timer failed after the tests had ended.", error, advice);
    } else if (hasEnded(currentContext()?.file ?? "") && !isAssertionFailure(error)) {
      // Its own runner would have stopped that work, and the loss of the globals may be the very cause.
      lost.warn("Work that a test left running failed after its file had ended.", error, "Have the test wait for it.");
    } else if (isRejection) {
      if (!runner?.takeRejection(error)) engine.reportError(error);
    } else if (!runner?.takeException(error)) {
      // The callback that threw was probably going to settle the test's promise, so the engine stops waiting for it.
      engine.abandon(error, engine.reportError(error));
    }
  }
  const isTakenOver = observeUncaught({
    onError: (error, isRejection) => builtIns.outsideUserCode(() => onError(error, isRejection)),
    onTaken: (error, handler) => builtIns.outsideUserCode(() => error === EXITED || lost.taken(error, handler)),
    onInstall: (handler) => builtIns.outsideUserCode(() => lost.noteInstalled(handler)),
  });

  // The event loop empties under a waiting call only if that call has no time limit.
  process.on("beforeExit", () =>
    builtIns.outsideUserCode(() => {
      if (engine.waiting.size === 0) return;
      for (const call of [...engine.waiting]) {
        call.abandon(new TestTimedOutError(`${call.label} returned a promise that nothing is left to settle`));
      }
      setImmediate(() => {});
    }),
  );

  const watch = setInterval(() => {
    const reason = stopReason();
    if (reason) engine.stopping = true;
    if (reason !== "interrupt") return;
    clearInterval(watch);
    builtIns.outsideUserCode(() => engine.abandon(new TestCanceledError("The run was interrupted")));
  }, STOP_CHECK_INTERVAL);
  watch.unref();

  return {
    lost,
    isTakenOver,
    startOvertime() {
      phase = "overtime";
    },
    async runExitHandlers() {
      lost.checkExitCode("Work that a test left running");
      phase = "exit";
      await runExitHandlers(
        builtIns,
        unload,
        (error, handler) => error === EXITED || lost.thrownAtExit(error, handler),
      );
      lost.checkExitCode("An exit handler");
    },
    exit() {
      allowExit();
      return process.exit(0);
    },
  };
}
