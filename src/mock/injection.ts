import type { Dependency } from "../model/source-facts.ts";

// Mockito's rules for which mock goes where.

/** A mock or spy in a field of the test. */
export interface Candidate {
  readonly mock: object;
  readonly name: string;
  /** The names of its type and of that type's supertypes. It is empty for a type that has no name. */
  readonly types: readonly string[];
  /** As in `Dependency`. */
  readonly text: string;
}

const PRIMITIVE = /^(?:number|string|boolean|bigint|symbol)$/;

/** A field's name without the `#` or `_` that marks it as private. */
export const bareName = (name: string): string => name.replace(/^[#_]+/, "");

const isNamedAs = (candidate: Candidate, dependency: Dependency) =>
  bareName(candidate.name) === bareName(dependency.name);

function fits(candidate: Candidate, dependency: Dependency): boolean {
  const { type, text } = dependency;
  if (type !== undefined && PRIMITIVE.test(type)) return false;
  if (type !== undefined && candidate.types.length > 0) return candidate.types.includes(type);
  // Only the spelling or the name can tell, for a type that is written out or not written at all.
  return (text !== "" && text === candidate.text) || isNamedAs(candidate, dependency);
}

/** The candidates that fit by type. If some have the very same type arguments, those alone. */
function fitting(candidates: readonly Candidate[], dependency: Dependency): Candidate[] {
  const all = candidates.filter((candidate) => fits(candidate, dependency));
  const isRival = (candidate: Candidate) =>
    candidate.types[0] === dependency.type && candidate.text !== dependency.text;
  return all.some(({ text }) => text === dependency.text) ? all.filter((each) => !isRival(each)) : all;
}

/**
 * The arguments for a constructor, with `undefined` where no mock fits. Where several fit, Mockito takes any one; this
 * takes the one with the parameter's name, or else the first that is still free.
 */
export function constructorArguments(parameters: readonly Dependency[], candidates: readonly Candidate[]): unknown[] {
  const named = parameters.map((parameter) =>
    fitting(candidates, parameter).find((each) => isNamedAs(each, parameter)),
  );
  const taken = new Set(named);
  return parameters.map((parameter, index) => {
    const all = fitting(candidates, parameter);
    const chosen = named[index] ?? all.find((each) => !taken.has(each)) ?? all[0];
    taken.add(chosen);
    return chosen?.mock;
  });
}

/**
 * Pairs the fields of one class with mocks, each of which is used once. A field gets the only mock that fits it, or of
 * several the one with its name.
 */
export function fieldAssignments(fields: readonly Dependency[], candidates: readonly Candidate[]): Map<string, object> {
  const assigned = new Map<string, object>();
  let free = [...candidates];
  const sorted = fields.toSorted((a, b) => (a.name < b.name ? -1 : 1));
  // A mock that goes by name in the first pass may leave a single one for another field in the second.
  for (const field of [...sorted, ...sorted]) {
    if (assigned.has(field.name)) continue;
    const all = fitting(free, field);
    const chosen = all.length > 1 ? all.find((each) => isNamedAs(each, field)) : all[0];
    if (!chosen) continue;
    const isWanted = (other: Dependency) => !assigned.has(other.name) && fits(chosen, other);
    const isBetter = (other: Dependency) =>
      isNamedAs(chosen, other) || (other.text === chosen.text && field.text !== chosen.text);
    if (!isNamedAs(chosen, field) && fields.some((other) => isWanted(other) && isBetter(other))) continue;
    assigned.set(field.name, chosen.mock);
    free = free.filter((each) => each !== chosen);
  }
  return assigned;
}
