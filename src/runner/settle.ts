import process from "node:process";
import { after } from "../platform/clock.ts";
import { dismissSpareWorker } from "../supervisor/worker-process.ts";

/** After this many milliseconds, a spare worker must no longer keep the event loop alive. */
const SPARE_TIME = 500;
const NOTICE_TIME = 10_000;

/**
 * Waits for user code that runs in the supervisor, such as the configuration file `name`. It rejects if nothing is left
 * that could settle the promise, if the code throws in a callback, or after `limit` milliseconds.
 */
export async function settle<T>(name: string, work: () => Promise<T>, limit?: number): Promise<T> {
  let reject: (error: unknown) => void = () => {};
  const failure = new Promise<never>((_, fail) => {
    reject = fail;
  });
  const onEmpty = () => reject(new Error("it waits for a promise that nothing is left to settle."));
  const cancels = [
    after(SPARE_TIME, dismissSpareWorker),
    after(NOTICE_TIME, () => process.stderr.write(`specular: Still waiting for ${name} to load.\n`), false),
    ...(limit ? [after(limit, () => reject(new Error(`it did not load within ${limit} ms.`)))] : []),
  ];
  process.on("beforeExit", onEmpty).on("uncaughtException", reject);
  try {
    return await Promise.race([work(), failure]);
  } finally {
    process.off("beforeExit", onEmpty).off("uncaughtException", reject);
    for (const cancel of cancels) cancel();
  }
}
