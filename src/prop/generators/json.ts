import { booleans, evenly, specificValue } from "./alternatives.ts";
import { lists, maps } from "./collections.ts";
import { finiteDoubles } from "./floats.ts";
import type { Generator } from "./generator.ts";
import { ints } from "./integers.ts";
import { lazy } from "./structures.ts";
import { unicodeStrings } from "./text.ts";

/** A value that `JSON.parse` can return. */
export type JsonValue = null | boolean | number | string | JsonValue[] | { [key: string]: JsonValue };

/**
 * Values that survive `JSON.stringify` and `JSON.parse`: null, booleans, finite numbers other than -0, strings, arrays
 * and plain objects. An object may have an own key such as "__proto__" or "constructor".
 * @example
 * check(jsonValues, (value) => assertEquals(value, JSON.parse(JSON.stringify(value))));
 */
export const jsonValues: Generator<JsonValue> = lazy(() =>
  evenly(
    specificValue(null),
    booleans,
    // Adding zero turns -0 into 0.
    evenly(
      ints,
      finiteDoubles.map((number) => number + 0),
    ),
    unicodeStrings,
    lists(jsonValues),
    maps(unicodeStrings, jsonValues).map((entries) => Object.fromEntries(entries)),
  ),
);
