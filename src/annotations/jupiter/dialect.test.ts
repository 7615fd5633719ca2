import assert from "node:assert/strict";
import { beforeEach, describe, it } from "specular";
import { Mock } from "../../mock/mod.ts";
import { Property } from "../../prop/mod.ts";
import { runClasses } from "../test-support.ts";
import {
  AfterAll,
  AfterEach,
  BeforeAll,
  BeforeEach,
  ClassOrderer,
  Disabled,
  DisplayName,
  DisplayNameGeneration,
  DisplayNameGenerator,
  fail,
  Lifecycle,
  MethodOrderer,
  Nested,
  Order,
  Tag,
  Test,
  TestClassOrder,
  type TestInfo,
  TestInstance,
  TestMethodOrder,
  Timeout,
  ValueSource,
} from "./mod.ts";

let trace = [];
const log = (line) => void trace.push(line);
beforeEach(() => {
  trace = [];
});

describe("Jupiter's classes", () => {
  it("runs static and instance class hooks in the order in which they are declared", async () => {
    @TestInstance(Lifecycle.PER_CLASS)
    class Sample {
      @BeforeAll first() {
        log("first");
      }
      @BeforeAll static second() {
        log("second");
      }
      @BeforeAll third() {
        log("third");
      }
      @Test test() {}
    }
    await runClasses([Sample]);
    assert.deepEqual(trace, ["first", "second", "third"]);
  });

  it("faults an instance @BeforeAll only when its class starts, and still runs the outer class", async () => {
    class Outer {
      @Test outer() {}
    }
    @Nested(Outer)
    class Inner {
      @BeforeAll open() {}
      @Test @Tag("slow") inner() {}
    }
    const all = await runClasses([Outer], { unexported: [Inner] });
    assert.deepEqual(all.outcomes, ["outer: succeeded", "initializationError: failed", "inner: canceled"]);
    assert.match(all.messages[0], /^Inner\.open .* need a static method/);
    const some = await runClasses([Outer], { unexported: [Inner], excludeGroups: ["slow"] });
    assert.deepEqual(some.outcomes, ["outer: succeeded"]);
  });

  it("fails a disabled test whose constructor throws, and otherwise gives the reason", async () => {
    let count = 0;
    class Sample {
      constructor() {
        if (count++ === 0) throw new Error("boom");
      }
      @Test @Disabled first() {}
      @Test @Disabled("later") second() {}
    }
    const { outcomes, results } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["first: failed", "second: ignored"]);
    assert.equal(results[1].reason, "later");
  });

  it("does not let a retry that is disabled redeem a failure", async () => {
    let count = 0;
    class Sample {
      constructor() {
        if (count++ === 0) throw new Error("boom");
      }
      @Test @Disabled test() {}
    }
    assert.deepEqual((await runClasses([Sample], { retries: 1 })).outcomes, ["test: failed"]);
  });

  it("runs the hooks of a class whose only tests are in a disabled nested class", async () => {
    class Outer {
      constructor() {
        log("new");
      }
      @BeforeAll static open() {
        log("open");
      }
      @AfterAll static close() {
        log("close");
      }
    }
    @Nested(Outer)
    @Disabled
    class Inner {
      @Test test() {}
    }
    assert.deepEqual((await runClasses([Outer], { unexported: [Inner] })).outcomes, ["test: ignored"]);
    assert.deepEqual(trace, ["open", "close"]);
  });

  it("runs what is nested in a base class once for each subclass, though neither has an annotation", async () => {
    abstract class Contract {
      abstract kind: string;
    }
    @Nested(Contract)
    class Laws {
      constructor(readonly outer: Contract) {}
      @Test holds() {
        log(this.outer.kind);
      }
    }
    class Lists extends Contract {
      kind = "list";
    }
    class Sets extends Contract {
      kind = "set";
    }
    const { results } = await runClasses([Lists, Sets, Laws]);
    assert.deepEqual(
      results.map(({ suite }) => suite),
      ["Lists$Laws", "Sets$Laws"],
    );
    assert.deepEqual(trace, ["list", "set"]);
  });

  it("reports nested classes that would run nowhere", async () => {
    class Hidden {}
    @Nested(Hidden)
    class First {
      @Test test() {}
    }
    abstract class Unused {}
    @Nested(Unused)
    class Second {
      @Test test() {}
    }
    @Nested
    class Bare {
      @Test test() {}
    }
    const { messages } = await runClasses([], { unexported: [Hidden, First, Second, Bare] });
    assert.equal(messages.length, 3);
    assert.match(messages[0], /^Second .* nested in Unused, which does not run/);
    assert.match(messages[2], /Bare .* @Nested needs an argument: a class/);
    assert.match(messages[1], /^Hidden: .* not exported/);
  });

  it("orders nested classes at every depth", async () => {
    @TestClassOrder(ClassOrderer.OrderAnnotation)
    class Outer {}
    @Nested(Outer)
    class Middle {}
    @Nested(Middle)
    class Late {
      @Test late() {}
    }
    @Nested(Middle)
    @Order(Order.DEFAULT - 1)
    class Early {
      @Test early() {}
    }
    const { outcomes } = await runClasses([Outer], { unexported: [Middle, Late, Early] });
    assert.deepEqual(outcomes, ["early: succeeded", "late: succeeded"]);
  });

  it("shuffles methods by the run's seed", async () => {
    @TestMethodOrder(MethodOrderer.Random)
    class Sample {
      @Test a() {}
      @Test b() {}
      @Test c() {}
      @Test d() {}
    }
    const order = async (seed) => (await runClasses([Sample], { seed })).outcomes.join();
    assert.equal(await order(1), await order(1));
    assert.notEqual(await order(1), await order(2));
  });

  it("keeps display names out of the names of cases", async () => {
    @DisplayName("A stack")
    @DisplayNameGeneration(DisplayNameGenerator.ReplaceUnderscores)
    @Tag("unit")
    class Stack {}
    @Nested(Stack)
    class When_new {
      @Test is_empty() {}
      @Test @DisplayName("cannot pop") @Tag("fast") pop(info: TestInfo) {
        log(
          [info.getDisplayName(), ...info.getTags(), info.getTestMethod().getName(), info.getTestClass().name].join(),
        );
      }
    }
    const { results } = await runClasses([Stack], { unexported: [When_new] });
    assert.deepEqual(
      results.map(({ suite, name, headings, title }) => [suite, name, ...headings, title].join("|")),
      ["Stack$When_new|is_empty|A stack|When new|is empty", "Stack$When_new|pop|A stack|When new|cannot pop"],
    );
    assert.deepEqual(trace, ["cannot pop,fast,unit,pop,When_new"]);
  });

  it("counts a timeout in seconds, passes it to nested tests, and keeps it from hooks", async () => {
    @Timeout(0.05)
    class Outer {
      @BeforeEach slow() {
        return new Promise((resolve) => setTimeout(resolve, 80));
      }
      @AfterEach done() {
        log("done");
      }
    }
    @Nested(Outer)
    class Inner {
      @Test hangs() {
        return new Promise(() => {});
      }
    }
    const { messages } = await runClasses([Outer], { unexported: [Inner] });
    assert.equal(messages.length, 1);
    assert.match(messages[0], /^The test .*50 ms/);
    assert.deepEqual(trace, ["done"]);
  });

  it("renews @Mock fields for each test, in outer and shared instances too, and checks a @Property", async () => {
    class Clock {
      now() {}
    }
    const seen = new Set();
    @TestInstance(Lifecycle.PER_CLASS)
    class Outer {
      @Mock(Clock) clock;
      @BeforeEach note() {
        seen.add(this.clock);
      }
      @Test first() {}
    }
    @Nested(Outer)
    class Inner {
      @Property small(n: number) {
        return n < 10;
      }
    }
    const { outcomes } = await runClasses([Outer], { unexported: [Inner] });
    assert.deepEqual(outcomes, ["first: succeeded", "small: failed"]);
    assert.equal(seen.size, 2);
    assert.ok(!seen.has(undefined));
  });

  it("warns of the methods that Java would silently leave out", async () => {
    class Sample {
      @Test static isStatic() {
        fail();
      }
      @ValueSource([1]) unmarked(_n: number) {
        fail();
      }
      @DisplayName("is forgotten") named() {
        fail();
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, []);
    assert.match(warnings.join(), /isStatic does not run, because it is static.*unmarked .* Add @ParameterizedTest/);
    assert.match(warnings[2], /named does not run, because it has a display name .* Add @Test/);
  });

  it("warns of rows that a plain test leaves out", async () => {
    class Sample {
      @Test @ValueSource([1, 2]) once(_n = 0) {}
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["once: succeeded"]);
    assert.match(warnings.join(), /The rows of Sample\.once do not run/);
  });

  it("rejects an attribute by name, and runs the other tests", async () => {
    class Sample {
      @Test({ timeout: 1 }) limited() {}
      @Test @Tag("a b") spaced() {}
      @Test fine() {}
    }
    const { outcomes, messages } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["limited: failed", "spaced: failed", "fine: succeeded"]);
    assert.match(messages[0], /"timeout" of @Test is not supported/);
    assert.match(messages[1], /@Tag must be a name without spaces/);
  });
});
