import assert from "node:assert/strict";
import { describe, it } from "specular";
import { be } from "../../matchers/mod.ts";
import { RefSpec } from "../mod.ts";
import { runClasses } from "../test-support.ts";
import {
  After,
  AfterClass,
  Assume,
  assumeFalse,
  assumeNoException,
  assumeNotNull,
  assumeThat,
  assumeTrue,
  Before,
  BeforeClass,
  Category,
  FixMethodOrder,
  Ignore,
  JUnit4,
  MethodSorters,
  Rule,
  RunWith,
  Test,
  TestName,
} from "./mod.ts";

const names = ({ results }) => results.map(({ name }) => name);

describe("JUnit's order", () => {
  it("is Java's hash order under MethodSorters.DEFAULT", async () => {
    @FixMethodOrder(MethodSorters.DEFAULT)
    class Sample {
      @Test first() {}
      @Test second() {}
      @Test third() {}
      @Test BB() {}
      @Test Aa() {}
    }
    // The hash of "second" is negative, and those of "Aa" and "BB" are equal.
    assert.deepEqual(names(await runClasses([Sample], { randomOrder: true })), [
      "second",
      "Aa",
      "BB",
      "first",
      "third",
    ]);
  });

  it("sorts only the class that asks for it, and reverses its set-ups", async () => {
    const calls = [];
    @FixMethodOrder(MethodSorters.NAME_ASCENDING)
    class Base {
      @Before a() {
        calls.push("a");
      }
      @Before b() {
        calls.push("b");
      }
      @After d() {
        calls.push("d");
      }
      @After c() {
        calls.push("c");
      }
      @Test two() {}
      @Test one() {}
    }
    class Sample extends Base {
      @Test zulu() {}
      @Test alpha() {}
    }
    assert.deepEqual(names(await runClasses([Sample])), ["zulu", "alpha", "one", "two"]);
    assert.deepEqual(calls.slice(0, 4), ["b", "a", "c", "d"]);
  });
});

describe("categories", () => {
  it("may be classes, and a subclass's replace its base's", async () => {
    class Slow {}
    class Database extends Slow {}
    @Category("base")
    class Base {}
    @Category("own")
    class Sample extends Base {
      @Test @Category(Database, "nightly") test() {}
    }
    assert.deepEqual((await runClasses([Sample])).results[0].tags, ["own", "Database", "Slow", "nightly"]);
  });
});

describe("assumptions", () => {
  it("cancel with a reason, or let the test go on", async () => {
    class Sample {
      @Test holds() {
        Assume.assumeTrue(true);
        assumeFalse("never", false);
        assumeNotNull(0, "");
        assumeThat(2, be(2));
        assumeNoException(null);
      }
      @Test isTrue() {
        assumeTrue(false);
      }
      @Test isFalse() {
        assumeFalse("needs no network", true);
      }
      @Test notNull() {
        assumeNotNull(1, undefined);
      }
      @Test that() {
        assumeThat(2, be.lessThan(2));
      }
      @Test noException() {
        assumeNoException("no disk", new Error("full"));
      }
    }
    const [holds, ...others] = (await runClasses([Sample])).results;
    assert.equal(holds.outcome, "succeeded");
    assert.deepEqual(new Set(others.map(({ outcome }) => outcome)), new Set(["canceled"]));
    assert.deepEqual(
      others.slice(0, 4).map(({ reason }) => reason),
      [
        "Assumed true, but was false",
        "needs no network",
        "Assumed a value as argument 2, but was undefined",
        "2 was not less than 2",
      ],
    );
    assert.match(others[4].reason, /^no disk: .*full/);
  });

  it("refuse a condition that is not a boolean", () => {
    assert.throws(() => assumeFalse(Promise.resolve(false)), /assumeFalse needs true or false/);
  });

  it("satisfy a test that expects any Error", async () => {
    class Sample {
      @Test({ expected: Error }) test() {
        assumeTrue(false);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["test: succeeded"]);
  });

  it("fail a class when two of its hooks make them", async () => {
    class Sample {
      @BeforeClass static open() {
        assumeTrue(false);
      }
      @AfterClass static close() {
        assumeTrue(false);
      }
      @Test test() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["@AfterClass: failed", "test: canceled"]);
  });
});

describe("an invalid class", () => {
  it("runs no test, unless it is ignored", async () => {
    class Sample {
      @Test sound() {}
      @Test needy(_value) {}
    }
    @Ignore
    class Ignored extends Sample {}
    const { outcomes } = await runClasses([Sample, Ignored]);
    assert.deepEqual(outcomes, ["initializationError: failed", "sound: ignored", "needy: ignored"]);
  });

  it("is told each of its mistakes", async () => {
    @RunWith(class Theories {})
    class Sample {
      @Rule static shared = new TestName();
      @Before @Category("a") setUp() {}
      @Test test() {}
    }
    @RunWith(JUnit4)
    class Empty {}
    class Spec extends RefSpec {
      @Rule name = new TestName();
      testIt() {}
    }
    const messages = (await runClasses([Sample, Empty, Spec])).messages.join("\n");
    assert.match(messages, /@RunWith cannot run a class that extends Runner/);
    assert.match(messages, /@Rule cannot go on a static field/);
    assert.match(messages, /@Before cannot be combined with @Category/);
    assert.match(messages, /No runnable methods/);
    assert.match(messages, /A RefSpec does not support @Rule/);
  });
});
