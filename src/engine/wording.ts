// Shared by the engine and the supervisor, which says the same things about a process that it had to kill.

export function timeoutMessage(label: string, timeout: number): string {
  return `${label} timed out after ${timeout} ms`;
}

/** The name of the case for an error that came from `name` after it had ended. */
export function lateErrorName(name: string): string {
  return `${name} (after it ended)`;
}
