// Taken before any test loads, so that faked timers and clocks never reach specular's own waiting and timing.
const { setTimeout, clearTimeout, setImmediate } = globalThis;
const uptime = "Deno" in globalThis ? undefined : globalThis.process?.uptime;

/** Milliseconds on a monotonic clock. On Node, the first use of `performance` loads a dozen modules. */
export const now: () => number = uptime ? () => uptime() * 1000 : performance.now.bind(performance);

/** The longest delay that a timer takes; a longer one would fire at once. */
const MAX_DELAY = 2 ** 31 - 1;

/**
 * Calls `action` after `delay` milliseconds of real time, unless the returned function is called first. The process
 * waits for that if `keepsAlive` is set.
 */
export function after(delay: number, action: () => void, keepsAlive = true): () => void {
  const timer = setTimeout(action, Math.min(Math.max(0, delay), MAX_DELAY));
  if (!keepsAlive) timer.unref();
  return () => clearTimeout(timer);
}

/** Resolves once the promise callbacks that can run now have all run. */
export function nextTurn(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

export function sleep(delay: number): Promise<void> {
  return new Promise((resolve) => after(delay, resolve));
}
