import { types } from "node:util";
import { isMock } from "../equality/marks.ts";
import { isObject } from "../util/guards.ts";

/** What each object among a call's arguments held, one level deep. */
export type Snapshot = ReadonlyMap<object, Contents>;

/** Pairs of a key and a value, as one flat list. For an array, a set, a date or bytes, only the values. */
type Contents = ArrayLike<unknown>;

/** Every call on a mock pays for its snapshot, so a snapshot stops at these sizes. */
const MAX_OBJECTS = 50;
const MAX_ENTRIES = 200;
const MAX_ELEMENTS = 4096;

/** It runs none of the object's code. The result is `undefined` for what cannot be read so, or is too big. */
function contentsOf(value: object): Contents | undefined {
  if (types.isProxy(value) || isMock(value)) return undefined;
  if (Array.isArray(value))
    return value.length <= MAX_ELEMENTS ? Array.from({ length: value.length }, (_, index) => value[index]) : undefined;
  // Bytes that were transferred to a worker have a length of 0, and reading them throws.
  if (types.isUint8Array(value))
    return value.length > 0 && value.length <= MAX_ELEMENTS ? new Uint8Array(value) : undefined;
  if (types.isDate(value)) return [Date.prototype.getTime.call(value)];
  if (types.isSet(value)) return value.size <= MAX_ENTRIES ? [...Set.prototype.values.call(value)] : undefined;
  if (types.isMap(value)) return value.size <= MAX_ENTRIES ? [...Map.prototype.entries.call(value)].flat() : undefined;
  if (ArrayBuffer.isView(value) || types.isModuleNamespaceObject(value)) return undefined;
  const keys = Object.keys(value);
  if (keys.length > MAX_ENTRIES) return undefined;
  const contents: unknown[] = [];
  for (const key of keys) {
    const field = Reflect.getOwnPropertyDescriptor(value, key);
    if (field && "value" in field) contents.push(key, field.value);
  }
  return contents;
}

/** `undefined` if no argument can change. */
export function snapshotOf(args: readonly unknown[]): Snapshot | undefined {
  if (!args.some(isObject)) return undefined;
  const snapshot = new Map<object, Contents>();
  const queue = args.filter(isObject);
  for (const value of queue) {
    const contents = snapshot.has(value) ? undefined : contentsOf(value);
    if (!contents) continue;
    snapshot.set(value, contents);
    if (!Array.isArray(contents)) continue;
    for (const part of contents) if (queue.length < MAX_OBJECTS && isObject(part)) queue.push(part);
  }
  return snapshot;
}

function differs(value: object, earlier: Contents): boolean {
  const now = contentsOf(value);
  return now?.length !== earlier.length || Array.from(earlier).some((part, index) => !Object.is(part, now[index]));
}

/** The objects that have changed since the snapshot, and those that hold one. */
export function changedIn(snapshot: Snapshot): Set<unknown> {
  const changed = new Set<unknown>([...snapshot].filter((entry) => differs(...entry)).map(([value]) => value));
  for (const part of changed) {
    for (const [holder, contents] of snapshot) if (Array.from(contents).includes(part)) changed.add(holder);
  }
  return changed;
}

/** Copies those parts of `value` that are in `copied`: as they were in `snapshot`, or without one as they are now. */
export function copyOf(value: unknown, copied: ReadonlySet<unknown>, snapshot?: Snapshot): unknown {
  const copies = new Map<unknown, unknown>();
  const copy = (original: unknown): unknown => {
    if (!isObject(original) || !copied.has(original)) return original;
    if (copies.has(original)) return copies.get(original);
    const contents = snapshot?.get(original) ?? contentsOf(original);
    if (!contents) return original;
    const made = Object.setPrototypeOf(emptyLike(original, contents), Object.getPrototypeOf(original));
    copies.set(original, made);
    fill(made, Array.from(contents, copy));
    return made;
  };
  return copy(value);
}

function emptyLike(original: object, contents: Contents): object {
  if (types.isUint8Array(original)) return Uint8Array.from(contents as ArrayLike<number>);
  if (types.isDate(original)) return new Date(contents[0] as number);
  return Array.isArray(original) ? [] : types.isSet(original) ? new Set() : types.isMap(original) ? new Map() : {};
}

function fill(made: object, parts: readonly unknown[]): void {
  if (types.isUint8Array(made) || types.isDate(made)) return;
  for (const [index, part] of parts.entries()) {
    if (Array.isArray(made)) made[index] = part;
    else if (types.isSet(made)) Set.prototype.add.call(made, part);
    else if (index % 2 === 0) continue;
    else if (types.isMap(made)) Map.prototype.set.call(made, parts[index - 1], part);
    else Object.defineProperty(made, parts[index - 1] as string, { value: part, enumerable: true, writable: true });
  }
}
