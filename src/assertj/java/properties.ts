// Reads properties and fields by name, as AssertJ's introspection does.
import { isMap } from "../../assert/kinds.ts";
import { contentsOf } from "../../equality/contents.ts";
import { HiddenStateReader, isBookkeeping } from "../../equality/hidden-state.ts";
import { pretty } from "../../equality/pretty.ts";
import { shapeOf } from "../../equality/shape.ts";
import { UsageError } from "../../model/errors.ts";
import { isPlainObject } from "../../util/guards.ts";

type Members = Record<string, unknown>;

export const ABSENT: unique symbol = Symbol("absent");

export function isNull(value: unknown): value is null | undefined {
  return value === null || value === undefined;
}

const takesNothing = (member: unknown): member is () => unknown => typeof member === "function" && member.length === 0;

/**
 * Tries `getName()`, `isName()`, then the property, which it calls if that is a method, as in a Java record.
 * A `#private` field comes last.
 */
function readOne(owner: unknown, name: string): unknown {
  if (isMap(owner)) return owner.get(name);
  const members = Object(owner) as Members;
  const capitalized = name.charAt(0).toUpperCase() + name.slice(1);
  const getter = [members[`get${capitalized}`], members[`is${capitalized}`]].find(takesNothing);
  if (getter && name !== "") return getter.call(owner);
  if (!(name in members)) {
    const fields = fieldsOf(owner);
    return fields?.has(name) ? fields.get(name) : ABSENT;
  }
  const value = members[name];
  return takesNothing(value) && !Object.hasOwn(members, name) ? value.call(owner) : value;
}

/** Follows a path such as "pet.age". A null on the way is the result, and a name that is not there gives `ABSENT`. */
export function findProperty(owner: unknown, path: string): unknown {
  if (typeof path !== "string") throw new UsageError(`Expected the name of a property, but got ${pretty(path)}.`);
  if (isMap(owner) ? owner.has(path) : isPlainObject(owner) && Object.hasOwn(owner, path)) return readOne(owner, path);
  return path
    .split(".")
    .reduce((value, name) => (isNull(value) || value === ABSENT ? value : readOne(value, name)), owner);
}

/** Reads a property of each owner. An object literal may leave out an optional property that another one has. */
export function readProperties(owners: readonly unknown[], path: string): unknown[] {
  const values = owners.map((owner) => (isNull(owner) ? ABSENT : findProperty(owner, path)));
  const isOptional = values.some((value) => value !== ABSENT);
  return values.map((value, index) => {
    if (value !== ABSENT) return value;
    if (isOptional && isPlainObject(owners[index])) return undefined;
    throw new UsageError(`${pretty(owners[index])} has no property or getter ${pretty(path)}.`);
  });
}

export function readProperty(owner: unknown, path: string): unknown {
  return readProperties([owner], path)[0];
}

/** An object's fields by name, `#private` ones too. It is `undefined` for what shows none, such as a Date or a promise. */
export function fieldsOf(owner: unknown): Map<string, unknown> | undefined {
  if (typeof owner !== "object" || owner === null) return undefined;
  const shape = shapeOf(owner);
  if (!["plain", "instance", "error"].includes(shape.kind)) return undefined;
  const keys = contentsOf(owner, shape)?.keys ?? [];
  const fields = new Map(keys.map((key) => [String(key), (owner as Members)[key as string]]));
  if (shape.facts?.hasPrivateState) {
    const hidden = new HiddenStateReader().read({ value: owner, keyCount: keys.length }, shape);
    // Comparing the other fields alone could pass objects that differ.
    if (hidden.unread.length > 0) return undefined;
    for (const field of hidden.fields) {
      const name = String(field[0]).replace(/^[#_]/, "");
      if (!isBookkeeping(field, shape)) fields.set(fields.has(name) ? String(field[0]) : name, field[1]);
    }
  }
  return fields.size > 0 || shape.kind === "plain" ? fields : undefined;
}
