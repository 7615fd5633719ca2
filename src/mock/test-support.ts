import { currentTestWith, withContext } from "../model/test-support.ts";

// For unit tests only. It is no part of the package.

/** The messages with which a test that ran `body` would fail at its end. */
export function unfinishedAfter(body: () => unknown): string[] {
  const unfinished = new Set<() => unknown>();
  const failUnlessDone = (problem: () => unknown) => {
    unfinished.add(problem);
    return () => void unfinished.delete(problem);
  };
  withContext(currentTestWith({ id: "another test", failUnlessDone }), body);
  return [...unfinished].map((problem) => (problem() as Error).message);
}

export function outsideTheRunner(body: () => unknown): void {
  withContext(undefined, body);
}

/** The lines of the error that `body` throws, without source positions. */
export function linesThrownBy(body: () => unknown): string[] {
  try {
    body();
  } catch (error) {
    return (error as Error).message.replace(/ at \S+\.test\.ts:\d+/g, "").split("\n");
  }
  return [];
}
