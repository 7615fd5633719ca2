// The names that Java needs for its overloads and its own classes. Each must lead to the right check.
import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "specular";
import { greaterThan } from "../hamcrest/mod.ts";
import { TestCanceledError, TestFailedError } from "../model/errors.ts";
import * as exported from "./mod.ts";

const assertj = { ...exported };
const { assertThat } = assertj;
const fails = (block) => throws(block, TestFailedError);
const throwing = (error) => () => {
  throw error;
};

describe("the other names of assertThat", () => {
  const starts = {
    assertThatObject: [() => ({ id: 1 }), "isEqualTo", { id: 1 }, { id: 2 }],
    assertThatList: [() => [1, 2], "endsWith", 2, 1],
    assertThatCollection: [() => new Set([1]), "contains", 1, 2],
    assertThatIterable: [() => new Map([[1, 2]]).keys(), "contains", 1, 2],
    assertThatStream: [() => [1].values(), "containsExactly", 1, 2],
    assertThatCharSequence: [() => "fig", "startsWith", "f", "g"],
    assertThatComparable: [() => 2, "isLessThan", 3, 2],
    assertThatPredicate: [() => (n) => n > 1, "accepts", 2, 1],
    assertThatPath: [() => new URL("file:///C:/a/b.txt"), "hasFileName", "b.txt", "a"],
    assertThatTemporal: [() => new Date(5), "isAfter", new Date(4), new Date(5)],
    thenObject: [() => ({ id: 1 }), "isEqualTo", { id: 1 }, { id: 2 }],
  };
  for (const [name, [make, check, right, wrong]] of Object.entries(starts))
    it(name, () => {
      assertj[name](make())[check](right);
      fails(() => assertj[name](make())[check](wrong));
    });

  it("assertThatIterator", () => {
    assertj.assertThatIterator([1].values()).hasNext();
    fails(() => assertj.assertThatIterator([].values()).hasNext());
  });

  it("the classes that hold it", () => {
    const { AssertionsForClassTypes, AssertionsForInterfaceTypes, BDDAssertions } = assertj;
    fails(() => AssertionsForClassTypes.assertThat(1).isEqualTo(2));
    fails(() => AssertionsForInterfaceTypes.assertThat([1]).isEmpty());
    fails(() => BDDAssertions.then(1).isEqualTo(2));
  });
});

describe("the other names of classes", () => {
  it("AbstractObjectAssert is a base for assertions of your own", () => {
    class OwnAssert extends assertj.AbstractObjectAssert {}
    new OwnAssert(1).isEqualTo(1);
    fails(() => new OwnAssert(1).isEqualTo(2));
  });

  it("JUnitBDDSoftAssertions reports after the statement that it wraps", async () => {
    const softly = new assertj.JUnitBDDSoftAssertions();
    const statement = softly.apply({ evaluate: () => void softly.then(2).isOne().isNegative() });
    await rejects(
      async () => statement.evaluate(),
      (error) => error.errors.length === 2,
    );
  });
});

describe("the names for a class of exception", () => {
  class IllegalArgumentException extends Error {}
  class IllegalStateError extends Error {}
  const failedAssertion = throwing(new TestFailedError("no"));
  const classes = {
    Exception: [throwing(new Error()), failedAssertion],
    RuntimeException: [throwing(new Error()), failedAssertion],
    IllegalArgumentException: [throwing(new IllegalArgumentException()), throwing(new IllegalStateError())],
    IllegalStateException: [throwing(new IllegalStateError()), throwing(new IllegalArgumentException())],
    NullPointerException: [() => null.length, throwing(new RangeError())],
    IndexOutOfBoundsException: [() => [].with(1, 0), throwing(new TypeError())],
    IOException: [() => readFileSync(new URL("missing", import.meta.url)), throwing(new Error())],
  };
  for (const [name, [right, wrong]] of Object.entries(classes)) {
    it(`assertThat${name} and then${name}`, () => {
      for (const start of [assertj[`assertThat${name}`], assertj[`then${name}`]]) {
        start().isThrownBy(right);
        fails(() => start().isThrownBy(wrong));
        fails(() => start().isThrownBy(() => {}));
      }
    });

    it(`catch${name}`, () => {
      const caught = assertj[`catch${name}`];
      ok(caught(right) instanceof Error);
      strictEqual(
        caught(() => {}),
        null,
      );
      fails(() => caught(wrong));
    });
  }

  it("catchException gives what an async block rejects with", async () => {
    const error = new Error("late");
    strictEqual(await assertj.catchException(() => Promise.reject(error)), error);
    await rejects(
      assertj.catchNullPointerException(() => Promise.reject(error)),
      TestFailedError,
    );
  });
});

describe("the families of names for a block", () => {
  const [quiet, loud] = [() => {}, throwing(new RangeError("far"))];
  const chains = {
    Code: [(start, block) => start(block).doesNotThrowAnyException(), quiet, loud],
    NoException: [(start, block) => start().isThrownBy(block), quiet, loud],
    ThrownBy: [(start, block) => start(block).hasMessage("far"), loud, quiet],
    ExceptionOfType: [(start, block) => start(RangeError).isThrownBy(block), loud, quiet],
  };
  for (const [name, [run, right, wrong]] of Object.entries(chains))
    it(`${name} fails, or as an assumption cancels`, () => {
      const assumed = assertj[`assumeThat${name}`] ?? assertj.Assumptions[`assumeThat${name}`];
      for (const start of [assertj[`assertThat${name}`], assertj[`then${name}`], assumed]) {
        run(start, right);
        throws(() => run(start, wrong), start === assumed ? TestCanceledError : TestFailedError);
      }
    });

  it("assumeThatObject and givenObject cancel", () => {
    for (const start of [assertj.assumeThatObject, assertj.givenObject])
      throws(() => start(null).isNotNull(), TestCanceledError);
  });
});

describe("InstanceOfAssertFactories", () => {
  const values = {
    text: "a",
    flag: true,
    whole: 1,
    big: 1n,
    fraction: 0.5,
    date: new Date(0),
    array: [],
    set: new Set(),
    bytes: new Uint8Array(),
    map: new Map(),
    literal: {},
    error: new TypeError(),
    file: new URL("file:///a"),
    url: new URL("https://example.com"),
    promise: Promise.resolve(),
  };
  const accepted = (factory) =>
    Object.keys(values).filter((kind) => !assertj.catchThrowable(() => assertThat(values[kind]).asInstanceOf(factory)));
  const kinds = {
    "STRING CHAR_SEQUENCE CHARACTER": "text",
    BOOLEAN: "flag",
    "BYTE SHORT INTEGER LONG BIG_INTEGER": "whole big",
    "FLOAT DOUBLE BIG_DECIMAL DURATION": "whole fraction",
    "DATE INSTANT": "date",
    "LIST ARRAY": "array",
    SET: "set",
    "COLLECTION ITERABLE STREAM": "array set bytes",
    BYTE_ARRAY: "bytes",
    MAP: "map literal",
    THROWABLE: "error",
    "FILE PATH": "file",
    "URL_TYPE URI_TYPE": "file url",
    "COMPLETABLE_FUTURE FUTURE": "promise",
  };
  for (const [names, expected] of Object.entries(kinds))
    it(names, () => {
      for (const name of names.split(" ")) {
        strictEqual(assertj.InstanceOfAssertFactories[name], assertj[name]);
        strictEqual(accepted(assertj[name]).join(" "), expected);
      }
    });

  it("the functions check the container, or the class that they are given", () => {
    const { array, collection, iterable, list, map, set, throwable, type } = assertj;
    const factories = [list(String), array(String), set(String), collection(String), iterable(String)];
    deepStrictEqual(
      [...factories, map(String, String), throwable(TypeError), throwable(RangeError), type(Date)].map((factory) =>
        accepted(factory).join(" "),
      ),
      ["array", "array", "set", "array set bytes", "array set bytes", "map literal", "error", "", "date"],
    );
  });

  it("OPTIONAL takes undefined, and not null", () => {
    assertThat(undefined).asInstanceOf(assertj.OPTIONAL).isNotPresent();
    assertThat("a").asInstanceOf(assertj.OPTIONAL).hasValue("a");
    fails(() => assertThat(null).asInstanceOf(assertj.OPTIONAL));
  });
});

describe("the names that make arguments", () => {
  const { Index, Offset, Percentage } = assertj;

  it("offsets and percentages", () => {
    const { offset, withMarginOf, withPercentage, withPrecision, withinPercentage } = assertj;
    for (const make of [
      offset,
      withMarginOf,
      withPrecision,
      Offset.offset,
      withinPercentage,
      withPercentage,
      Percentage.withPercentage,
    ]) {
      assertThat(102).isCloseTo(100, make(2));
      fails(() => assertThat(103).isCloseTo(100, make(2)));
    }
    fails(() => assertThat(102).isCloseTo(100, Offset.strictOffset(2)));
    assertThat(1020).isCloseTo(1000, withPercentage(2));
    fails(() => assertThat(1020).isCloseTo(1000, withPrecision(2)));
  });

  it("Index and HamcrestCondition", () => {
    assertThat(["a", "b"]).contains("b", Index.atIndex(1));
    fails(() => assertThat(["a", "b"]).contains("b", Index.atIndex(0)));
    assertThat(3).is(new assertj.HamcrestCondition(greaterThan(2)));
    fails(() => assertThat(2).is(new assertj.HamcrestCondition(greaterThan(2))));
  });
});

describe("the parts of a path", () => {
  const file = new URL("./names.test.ts", import.meta.url);
  const path = () => assertj.assertThatPath(file);

  it("are whole names, on any system", () => {
    path().endsWith("assertj/names.test.ts").endsWith(file).startsWith(new URL("..", file)).startsWith(file);
    for (const end of ["j/names.test.ts", "assertj", ""]) fails(() => path().endsWith(end));
    for (const start of ["../assert", "checks"]) fails(() => path().startsWith(new URL(start, file)));
  });
});
