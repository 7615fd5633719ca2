import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Mock, when } from "../../mock/mod.ts";
import { ints, Property } from "../../prop/mod.ts";
import { runClasses } from "../test-support.ts";
import {
  BeforeGroups,
  BeforeMethod,
  DataProvider,
  Factory,
  Ignore,
  type ITestContext,
  Parameters,
  Test,
} from "./mod.ts";

describe("A factory", () => {
  abstract class ProductBase {
    constructor(readonly size: number) {}
    @Test fits() {
      assert.ok(this.size < 2);
    }
    @Test({ dependsOnMethods: "fits" }) ships() {}
    @Test({ enabled: false }) later() {}
  }

  it("may be asynchronous, and each instance depends on its own tests", async () => {
    class Product extends ProductBase {}
    class Maker {
      @Factory({ indices: [1, 2] }) async create() {
        return [0, 1, 2].map((size) => new Product(size));
      }
    }
    const { outcomes } = await runClasses([Maker], { unexported: [Product] });
    assert.deepEqual(outcomes, [
      "fits[0]: succeeded",
      "fits[1]: failed",
      "ships[0]: succeeded",
      "later: ignored",
      "ships[1]: canceled",
    ]);
  });

  it("may be the constructor", async () => {
    const seen = [];
    @Factory({ dataProvider: "sizes" })
    class Sample {
      constructor(readonly size: number) {}
      @DataProvider static sizes() {
        return [3, 4];
      }
      @Test only() {
        seen.push(this.size);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(seen, [3, 4]);
  });

  it("that fails is the only error, and one that makes nothing is a warning", async () => {
    class Product extends ProductBase {}
    class Broken {
      @Factory create() {
        return [null];
      }
    }
    class Empty {
      @Factory create() {
        return [];
      }
    }
    const broken = await runClasses([Broken], { unexported: [Product] });
    assert.deepEqual(broken.messages, ["@Factory create returned null at index 0. Return instances of test classes."]);
    const { messages, warnings } = await runClasses([Empty], { unexported: [Product] });
    assert.deepEqual([messages, warnings], [[], ["@Factory create made no instances, so none of their tests ran."]]);
  });

  it("or @Parameters must supply a constructor's parameters", async () => {
    class Product extends ProductBase {}
    @Parameters("size")
    class Supplied extends Product {}
    assert.match((await runClasses([Product])).messages.join(), /Use @Factory or @Parameters/);
    assert.equal((await runClasses([Supplied], { parameters: { size: "1" } })).outcomes[0], "fits: succeeded");
  });
});

describe("A TestNG class", () => {
  it("with @Test runs its public methods, but no helper or provider", async () => {
    const names = [];
    @Test({ testName: "Smoke", dataProvider: "rows" })
    class Sample {
      @DataProvider rows() {
        return [this.helper()];
      }
      shown(_n: number, context: ITestContext) {
        names.push(context.getName());
      }
      protected helper() {
        return 1;
      }
      toString() {
        return "Sample";
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["shown[0](1): succeeded"]);
    assert.deepEqual(names, ["Smoke"]);
  });

  it("passes @Ignore on to its subclasses", async () => {
    @Ignore("later")
    abstract class Base {}
    class Sample extends Base {
      @Test only() {}
    }
    const [{ outcome, reason }] = (await runClasses([Sample])).results;
    assert.deepEqual([outcome, reason], ["ignored", "later"]);
  });

  it("gets new mocks before each set-up, and checks properties", async () => {
    const mocks = new Set();
    class Sample {
      @Mock clock;
      @BeforeMethod stub() {
        mocks.add(this.clock);
        when(this.clock.now()).thenReturn(7);
      }
      @Test({ invocationCount: 2 }) reads() {
        assert.equal(this.clock.now(), 7);
      }
      @Property(ints) @Test({ priority: 1 }) small(n: number) {
        return n < 10;
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, [
      "reads[0]: succeeded",
      "reads[1]: succeeded",
      "small: failed",
    ]);
    assert.equal(mocks.size, 3);
  });

  it("has each mistake named", async () => {
    class Sample {
      @Test({ threadPoolSize: -3 }) pooled() {}
      @Test({ timeout: 3 }) misspelled() {}
      @Test({ dependsOnGroups: "(" }) unreadable() {}
      @DataProvider({ parallel: 4 }) rows() {}
      @BeforeGroups nameless() {}
      @BeforeMethod @Ignore open() {}
    }
    const [message] = (await runClasses([Sample])).messages;
    const parts = [
      '"threadPoolSize" of @Test must be a whole number',
      'Did you mean "timeOut"',
      "a name or a regular expression",
      '"parallel" of @DataProvider must be true or false',
      "names no group",
      "has @Ignore, but is not a test",
    ];
    assert.deepEqual(
      parts.filter((part) => !message.includes(part)),
      [],
    );
  });

  it("explains an exception that is not the expected one", async () => {
    class Sample {
      @Test({ expectedExceptions: [TypeError, RangeError] }) a() {}
      @Test({ expectedExceptions: Error }) b() {
        assert.fail("an assertion");
      }
      @Test({ expectedExceptions: Error, expectedExceptionsMessageRegExp: /BAD/i }) c() {
        throw new Error("bad state");
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, [
      "Expected exception TypeError or RangeError to be thrown, but no exception was thrown",
      "Expected exception Error to be thrown, but AssertionError was thrown",
      'Expected exception Error to be thrown with a message that matches /BAD/i as a whole, but the message was "bad state"',
    ]);
  });
});
