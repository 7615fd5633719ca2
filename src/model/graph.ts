/**
 * Finds a cycle that can be reached from `starts`, as a path whose last node repeats its first.
 * It keeps its own stack, because a chain of dependencies may be longer than the call stack is deep.
 */
export function findCycle<T>(starts: Iterable<T>, next: (node: T) => Iterable<T>): T[] | undefined {
  const cleared = new Set<T>();
  const onPath = new Set<T>();
  const stack: { node?: T; rest: Iterator<T> }[] = [{ rest: starts[Symbol.iterator]() }];
  for (let top = stack.at(-1); top; top = stack.at(-1)) {
    const step = top.rest.next();
    if (step.done) {
      stack.pop();
      onPath.delete(top.node as T);
      cleared.add(top.node as T);
    } else if (onPath.has(step.value)) {
      const path = [...onPath];
      return [...path.slice(path.indexOf(step.value)), step.value];
    } else if (!cleared.has(step.value)) {
      onPath.add(step.value);
      stack.push({ node: step.value, rest: next(step.value)[Symbol.iterator]() });
    }
  }
  return undefined;
}
