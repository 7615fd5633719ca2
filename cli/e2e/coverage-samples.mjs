// Sources whose coverage is known. A comment gives the hits of its line and of each branch that starts on it, and a
// line without such a comment must not count at all.

/** All that compilers and the loader rewrite. */
export const SYNTAX = `
import { assert } from "specular";
import nodeAssert from "node:assert";
import { Level, twice } from "./twice.ts";
import type { Unused } from "./twice.ts";
export { twice as again } from "./twice.ts";

/** Ünïcödé 🎉🎉🎉 in a comment. */
export interface Shape { area(): number }
export type Id = string | number;
declare const ambient = 1;
declare namespace Outside { const inner = 2; }
export enum Colour { Red, Green = "g".length }
const enum Inline { A, B }
function mark(...all: any[]): any {}
const marking = (label: unknown): any => mark; // 1
export const party = "🎉🎉🎉🎉🎉🎉🎉🎉é".length > 99 ? twice(1) : twice(2); // 1, arms 0 1

export function sign(n: number): string;
export function sign(n: bigint): string;
export function sign(n: any): string {
  if (n < 0) return "minus"; // 3, arms 1 2
  if (n === 99) { // 2, arms 0 2
    throw new Error("never"); // 0
  } else {
    (n as any).toString(); // 2
  }
  return n > 0 || twice(n) > 0 ? "plus" : "zero"; // 2, arms 2 0 2 0
}

export const inlined = (first: boolean) => // 1
  first ? Inline.A : Level.High; // 2, arms 0 2
export const generic = <T,>(value: T): T => // 1
  value; // 0
export const later = async <T,>(value: T) => { // 1
  await null; // 1
  return value; // 1
};
export const curried = (a: number) => // 1
  (b: number) => // 1
    a + b; // 0

export function checked(a: number, b: number) {
  assert(a > 0 || b > 0); // 2, arms 2 0
  nodeAssert(a > 0 && b > 0); // 2, arms 2 2
  switch (a) { // 2, arms 2 0 0
    case 1:
      break; // 2
    case 2:
      return 2; // 0
    default:
  }
}

export namespace Space {
  export const size = 3; // 1
  export function idle() {
    return size; // 0
  }
}

export abstract class Base {
  abstract area(): number;
  declare tag: string;
  typed?: string;
}

@mark
export class Square extends Base {
  static first = twice(1); // 1
  @mark side = twice(2); // 2
  static second = twice(3); // 1
  #hidden = twice(4); // 2
  handler = () => { // 2
    return 1; // 0
  };
  static {
    twice(5); // 1
  }
  constructor(private readonly scale: number, public level?: Level) {
    super(); // 2
  }
  @marking(() =>
    "never") // 0
  area(): number {
    return this.side * this.scale * this.#hidden; // 1
  }
  grow(by: number): void;
  grow(by: any) {
    this.side += by; // 0
  }
  @mark get name(): string {
    return "square"; // 0
  }
  empty() {}
  emptyCalled() {}
}

export class NeverMade {
  static a = twice(1); // 1
  b = twice(2); // 0
  static c = twice(3); // 1
  d = twice(4); // 0
  @mark accessor e: number = 1;
  constructor(private x: Base) {}
}

export class Plain {
  a = twice(1); // 2
  static b = twice(2); // 1
  c = twice(3); // 2
}

export const Anonymous = @mark class { // 1
  run() {
    return 1; // 0
  }
};

export function* count() {
  yield 1; // 1
  yield 2; // 0
}

export function loops() {
  for (const each of [1, 2, 3]) { // 1
    if (each === 2) continue; // 3, arms 1 2
    twice(each); // 2
  }
  try { // 1
    using resource = { [Symbol.dispose]() {} }; // 1
    twice(1); // 1
  } catch {
    twice(2); // 0
  }
}

export function colours(n: number, fallback = Colour.Red) { // arms 3
  const constant = () => // 3
    Colour.Red; // 0
  const either = n === Inline.B ? Colour.Red : /* or? */ Inline.B; // 3, arms 1 2
  const text = n > 1 ? Text.Colon : Text.Query; // 3, arms 2 1
  const typed: Inline = Inline.A; // 3
  const never = n > 9 ? Inline.A : Inline.B; // 3, arms 0 3
  return n - 1 || Inline.B; // 3, arms 3 1
}
enum Text { Colon = "a:b", Query = "?" }
colours(1), colours(2), colours(3); // 1

export class Mixed {
  static a = twice(1) > 0 ? 1 : 2; // 1, arms 1 0
  b = twice(2); // 0
  static idle = () => // 1
    twice(0); // 0
  method() {
    return 1; // 0
  }
  static Inner = class { // 1
    c = twice(3); // 1
  };
  d = twice(4); // 0
}
new Mixed.Inner(); // 1
if (twice(1) > 9) // 1, arms 0 1
  twice(2); // 0

export const meta = import.meta.url ?? twice(0); // 1, arms 1 0
await null; // 1
export default function () {
  return 0; // 0
}
`;

export const TWICE = `export enum Level { Low, High }
export type Unused = 1;
export function twice(n: number) {
  return n * 2;
}
`;

export const SYNTAX_TEST = `
import { test } from "specular";
import * as m from "./src/syntax.ts";

test("runs some of it", async () => {
  for (const n of [-1, 1, 2]) m.sign(n);
  for (const n of [1, 2]) m.inlined(false), m.checked(1, 1), new m.Plain();
  await m.later(1);
  m.curried(1);
  new m.Square(1).area();
  new m.Square(2).emptyCalled();
  m.count().next();
  m.loops();
});
`;

/** The calls of each function in SYNTAX, in order. */
export const SYNTAX_CALLS = (marks) =>
  `mark=${marks} 1 sign=3 2 0 1 1 0 checked=2 idle=0 0 constructor=2 area=1 0 grow=0 name=0 empty=0 emptyCalled=1 ` +
  "constructor_2=0 run=0 count=1 loops=1 1 colours=3 0 0 method=0 0";

export const HINTS = `/* v8 ignore next */
export function first() {
  return 1;
}
const mark = (type: unknown): void => {}; // 1
/* istanbul ignore next -- with a reason */
@mark
export class Skipped {
  run() {
    return 1;
  }
}
export function some(n: number) {
  /* c8 ignore next 2 */
  if (n > 5) n++;
  if (n > 6) n++;
  /* v8 ignore start */
  if (n > 7) {
    n++;
  }
  /* v8 ignore stop */
  /* istanbul ignore else */
  if (n > 0) { // 1, arms 1
    n++; // 1
  } else {
    n--;
  }
  /* istanbul ignore if */
  if (n > 9) { // 1
    n++;
  }
  // node:coverage ignore next
  if (n > 9) n++;
  return n > 9 ? /* v8 ignore next */ 1 : 2; // 1, arms 1
}
some(1); // 1
`;

/** Valid in every kind of script. */
export const PLAIN = `function größe(n) {
  const text = "🎉🎉🎉🎉🎉🎉é"; if (n > 1) return text; // 1, arms 0 1
  /* ✓✓✓✓✓✓✓✓✓✓✓✓✓✓✓✓ */ return n > 0 ? "😀😀😀😀😀😀" : "none"; // 1, arms 1 0
}
function idle() {
  return 1; // 0
}
größe(1); // 1
`;

/** Code that a throw or a rejection cuts short. It is valid in every kind of script, and has few semicolons. */
export const THROWS = `function refuse(n) {
  if (n > 0) throw new RangeError() // 16, arms 8 8
  return true // 8
}
function statements(n) {
  refuse(n) // 2
  const twice = n * 2 // 1
  return twice // 1
}
function values(n) {
  const first = refuse(n), // 2
    second = 2 // 1
}
function condition(n) {
  if (!refuse(n)) if (n) n = {} // 2, arms 0 1 0 0
  n++ // 1
}
function cases(n) {
  switch (typeof n) { // 2, arms 2
    case "number":
      { refuse(n) } // 2
      n++ // 1
  }
}
function caught(n) {
  try { // 2
    refuse(n) // 2
    n++ // 1
  } finally {
    n-- // 2
  }
  return n // 1
}
function fields(n) {
  return new (class { // 2
    a = refuse(n) // 2
    b = 2 // 1
  })()
}
function loop(n) {
  for (const each of [n]) { // 2
    refuse(each) // 2
    n++ // 1
  }
}
async function awaits(n) {
  await Promise.resolve(n).then(refuse) // 2
  n++ // 1
  return n // 1
}
for (const run of [statements, values, condition, cases, caught, fields, loop, awaits]) // 1
  for (const n of [0, 1]) // 8
    Promise.resolve(n).then(run).catch(Boolean) // 16
`;
