import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { it, TestFailedError, UsageError } from "specular";
import * as hamcrest from "specular/hamcrest";
import { warningsOf } from "../model/test-support.ts";

class Pet {
  #name;
  #age;
  constructor(name, age) {
    this.#name = name;
    this.#age = age;
  }
  getName() {
    return this.#name;
  }
  getAge() {
    return this.#age;
  }
  isAdult() {
    return this.#age > 1;
  }
  equals(other) {
    return String(this) === String(other);
  }
  toString() {
    return `${this.#name} (${this.#age})`;
  }
}

class Dog extends Pet {
  getBreed() {
    return "pug";
  }
}

const list = (...items) => items;
const names = {
  ...hamcrest,
  ...{ NAN: Number.NaN, INFINITY: Infinity, STRING: String, OBJECT: Object, NUMBER: Number, PET: Pet, DOG: Dog },
  REX: new Pet("Rex", 3),
  that: hamcrest.assertThat,
  list,
  arr: list,
  matchers: list,
  set: (...items) => new Set(items),
  map: (...parts) => new Map(parts.flatMap((key, at) => (at % 2 === 0 ? [[key, parts[at + 1]]] : []))),
  date: (time) => new Date(time),
  pet: (name, age) => new Pet(name, age),
  dog: (name, age) => new Dog(name, age),
};

function verdictOf(statement) {
  const run = new Function(...Object.keys(names), statement.replace("NONE", ""));
  try {
    run(...Object.values(names));
    return "holds";
  } catch (error) {
    if (error instanceof UsageError) return "misuse";
    if (error instanceof TestFailedError) return "fails";
    throw error;
  }
}

it("Hamcrest's matchers give the verdicts that were recorded in Java", () => {
  const recording = readFileSync(new URL("../../fixtures/hamcrest/verdicts.tsv", import.meta.url), "utf8");
  const rows = recording.trimEnd().split("\n");
  assert.ok(rows.length > 200);
  // Where Java refuses a call, a failed assertion will do too.
  const differs = ([verdict, code]) => ![verdict, verdict === "misuse" && "fails"].includes(verdictOf(code));
  const warnings = warningsOf(() => assert.deepEqual(rows.map((row) => row.split("\t")).filter(differs), []));
  assert.deepEqual(new Set(warnings.map((text) => /NaN|empty/.exec(text)?.[0])), new Set(["NaN", "empty"]));
});
