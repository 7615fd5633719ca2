import { areEqual } from "../equality/are-equal.ts";

/** Each distinct order of the elements, in the order in which Scala gives them. */
export function* permutationsOf<T>(elements: readonly T[]): Generator<T[]> {
  // Equal elements are put together, at the place of the first.
  const firstPlace = (element: T): number => elements.findIndex((other) => areEqual(other, element));
  yield* orders(
    elements.map(firstPlace).sort((a, b) => a - b),
    [],
  );

  function* orders(places: readonly number[], taken: readonly T[]): Generator<T[]> {
    if (places.length === 0) yield [...taken];
    for (const [index, place] of places.entries()) {
      if (place === places[index - 1]) continue;
      yield* orders(
        places.filter((_, at) => at !== index),
        [...taken, elements[place] as T],
      );
    }
  }
}
