// The engine shares these texts with the supervisor, which reports the same things for a process that it killed.

export function timeoutMessage(label: string, timeout: number): string {
  return `${label} timed out after ${timeout} ms`;
}

/** The name of the case for an error that came from `name` after it had ended. */
export function lateErrorName(name: string): string {
  return `${name} (after it ended)`;
}
