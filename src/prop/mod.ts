export { type Action, action, checkActions, type Step } from "./actions.ts";
export { check, exists, forAll, forEvery } from "./check/checks.ts";
export { PropertyCheckFailedError } from "./check/error.ts";
export type { CheckOptions } from "./check/options.ts";
export { Prop } from "./check/prop.ts";
export { type Table, table } from "./check/table.ts";
export { target } from "./check/target.ts";
export { whenever } from "./check/whenever.ts";
export { booleans, evenly, frequency, options, specificValue, specificValues } from "./generators/alternatives.ts";
export { between, type Scale } from "./generators/between.ts";
export { type Classification, classify } from "./generators/classify.ts";
export type { CollectionGenerator } from "./generators/collection-generator.ts";
export { lists, maps, sets, sortedMaps, sortedSets, vectors } from "./generators/collections.ts";
export { dates, datesBetween } from "./generators/dates.ts";
export * from "./generators/floats.ts";
export { functions } from "./generators/functions.ts";
export type { Generated, Generator } from "./generators/generator.ts";
export * from "./generators/integers.ts";
export { type JsonValue, jsonValues } from "./generators/json.ts";
export { eithers, ors } from "./generators/outcomes.ts";
export { stringsMatching } from "./generators/patterns.ts";
export { first1000Primes } from "./generators/primes.ts";
export { type Scheduler, schedulers } from "./generators/schedulers.ts";
export { instancesOf, lazy, records, tuples } from "./generators/structures.ts";
export {
  asciiChars,
  chars,
  charsBetween,
  numericChars,
  numericCharValues,
  strings,
  stringsOf,
  unicodeChars,
  unicodeStrings,
} from "./generators/text.ts";
export { Property } from "./property.ts";
export { Randomizer } from "./randomizer.ts";
