// Replays what the real AssertJ did with each statement. fixtures/assertj/Record.java has the same values in Java.
import { deepStrictEqual, ok } from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, test } from "specular";
import { TestFailedError, UsageError } from "../model/errors.ts";
import { warningsOf } from "../model/test-support.ts";
import * as assertj from "./mod.ts";

class Pet {
  constructor(name, age) {
    Object.assign(this, { name, age });
  }
  equals(other) {
    return other instanceof Pet && this.name === other.name && this.age === other.age;
  }
  hashCode() {
    return this.age;
  }
  toString() {
    return `${this.name} (${this.age})`;
  }
}
class Puppy extends Pet {}
const record = (...names) =>
  class {
    constructor(...values) {
      for (const [index, name] of names.entries()) this[name] = values[index];
    }
  };
class Box extends record("label", "item") {}
class Crate extends record("label", "item") {}
class Tag extends record("label") {}
class Loose extends record("id") {
  equals() {
    return true;
  }
}
class Owner {
  #name;
  #pet;
  constructor(name, pet) {
    [this.#name, this.#pet] = [name, pet];
  }
  getName() {
    return this.#name;
  }
  getPet() {
    return this.#pet;
  }
  isAdult() {
    return true;
  }
}
class Fault extends Error {
  constructor(message, cause) {
    super(message ?? undefined, cause ? { cause } : {});
  }
}
class SubFault extends Fault {}
class ExecutionException extends Error {}
class TimeoutException extends Error {}

let folder = "";
const path = (name) => pathToFileURL(join(folder, name));
beforeAll(() => {
  folder = mkdtempSync(join(tmpdir(), "assertj-"));
  for (const name of ["full/inner", "bare"]) mkdirSync(path(name), { recursive: true });
  for (const name of ["a.txt", "full/inner/b.csv"]) writeFileSync(path(name), "one\r\ntwo\n");
  writeFileSync(path("empty"), "");
});
afterAll(() => rmSync(folder, { recursive: true }));

const lone = new Fault("5 of 6");
const nulls = "noPet noText noNumber noFlag nothing noList noMap noError noDate noOptional".split(" ");
const scope = {
  ...assertj,
  ...{ Pet, Puppy, Box, Crate, Tag, Loose, Owner, Fault, SubFault, ExecutionException, TimeoutException, lone, path },
  ...Object.fromEntries(nulls.map((name) => [name, null])),
  rex: new Pet("Rex", 3),
  tom: new Pet("Tom", 5),
  none: [],
  emptyMap: new Map(),
  absent: undefined,
  wrapped: new Fault("outer", new SubFault("middle", new Fault("root"))),
  even: new assertj.Condition((n) => n !== null && n % 2 === 0, "even"),
  big: new assertj.Condition((n) => n > 2, "big"),
  anyCase: new Intl.Collator("en", { sensitivity: "accent" }),
  byParity: (a, b) => (a % 2) - (b % 2),
  isBig: (n) => n > 2,
  list: (...all) => all,
  set: (...all) => new Set(all),
  map: (...parts) => new Map([parts.slice(0, 2), parts.slice(2)].filter((entry) => entry.length > 0)),
  bytes: (text) => new TextEncoder().encode(text),
  some: (value) => value,
  date: (time) => new Date(time),
  instant: (time) => new Date(time),
  local: (text) => new Date(text),
  millis: (time) => time,
  url: (text) => new URL(text),
  file: path,
  raise: (error) => {
    throw error;
  },
  loop: (label) => {
    const box = new Box(label);
    return Object.assign(box, { item: box });
  },
  done: (value) => Promise.resolve(value),
  failed: () => Promise.reject(lone),
  pending: () => new Promise(() => {}),
};

/** The statements that end otherwise here, and why. docs/assertj.md lists these differences. */
const DIFFERENCES = [
  [/-0\.0/, "-0 counts as 0, since it also stands for the 0 of Java's int"],
  [/\(5\)\.isNotEqualTo\(5L\)/, "a number equals the same bigint, here as in isEqualTo"],
  [/isSubsetOf\(noList\)/, "a null argument is one value, and not a missing collection"],
  [/extractingResultOf/, "Java cannot call a method of a class that is not public"],
  [/date\(5\)\)\.isBetween\(date\(1\), date\(5\)\)$/, "a Date is an Instant, whose period includes its end"],
  [
    /usingRecursiveComparison.*isEqualTo.*set\(tom, rex\)/,
    "an expected Set has no order, unlike the LinkedHashSet here",
  ],
];

const rows = readFileSync(new URL("../../fixtures/assertj/verdicts.tsv", import.meta.url), "utf8")
  .trimEnd()
  .split("\n")
  .slice(1)
  .map((line) => line.split("\t"))
  .filter(([, verdict]) => verdict !== "-");

async function verdictOf(run) {
  try {
    await run();
    return "holds";
  } catch (error) {
    if (error instanceof TestFailedError) return "fails";
    return error instanceof UsageError || error === lone ? "misuse" : `crashes with ${error}`;
  }
}

test("ends each statement as AssertJ 3.27.7 does", async () => {
  const sources = rows.map(([, , java]) =>
    java
      .replaceAll("->", "=>")
      .replaceAll(".class", "")
      .replace(/(\d)L\b/g, "$1n"),
  );
  const statements = new Function(...Object.keys(scope), `return [${sources.map((source) => `() => ${source}`)}]`)(
    ...Object.values(scope),
  );
  const wrong = [];
  const unused = new Set(DIFFERENCES);
  await warningsOf(async () => {
    for (const [index, [, recorded, java]] of rows.entries()) {
      const verdict = await verdictOf(statements[index]);
      // Where Java refuses the call, a failure will do too.
      if (verdict === recorded || (recorded === "misuse" && verdict === "fails")) continue;
      const known = DIFFERENCES.find(([pattern]) => pattern.test(java));
      if (known && !verdict.startsWith("crashes")) unused.delete(known);
      else wrong.push(`${verdict}, but in Java ${recorded}: ${java}`);
    }
  });
  deepStrictEqual(wrong.join("\n"), "");
  deepStrictEqual([...unused], []);
  ok(rows.length > 2700);
});
