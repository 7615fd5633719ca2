import process from "node:process";
import type { Engine } from "../engine/engine.ts";
import { TestCanceledError, TestTimedOutError, UsageError } from "../model/errors.ts";
import type { RunnerFrontEnd } from "../model/front-end.ts";
import { refuseExit } from "../platform/exit.ts";
import { onUncaughtException } from "../platform/uncaught.ts";
import type { BuiltIns } from "./built-ins.ts";
import { stopReason } from "./channel.ts";

const { setImmediate, setInterval, clearInterval } = globalThis;
const STOP_CHECK_INTERVAL = 50;

/**
 * Turns exits, uncaught errors and promises that never settle into errors of the test that caused them. The supervisor
 * handles a process that is killed or blocked. Returns a function that really exits.
 */
export function guardProcess(engine: Engine, builtIns: BuiltIns, runner?: RunnerFrontEnd): () => never {
  // The error is recorded as well as thrown, so that no `catch` can turn the call into a pass.
  const allowExit = refuseExit((call) => {
    const error = new UsageError(
      `${call} was called, which would end the test run. ` +
        "To test code that exits, replace the function for that test or run the code in a child process.",
    );
    builtIns.outsideUserCode(() => engine.reportError(error));
    return error;
  });

  // The callback that threw was probably going to settle the test's promise, so the engine stops waiting for it.
  onUncaughtException((error) =>
    builtIns.outsideUserCode(() => runner?.takeException(error) || engine.abandon(error, engine.reportError(error))),
  );
  process.on("unhandledRejection", (error) =>
    builtIns.outsideUserCode(() => runner?.takeRejection(error) || engine.reportError(error)),
  );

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

  return () => {
    allowExit();
    return process.exit(0);
  };
}
