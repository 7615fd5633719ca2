import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  AfterGroups,
  AfterSuite,
  BeforeGroups,
  BeforeMethod,
  BeforeTest,
  Factory,
  fail,
  SkipException,
  Test,
} from "./mod.ts";

describe("In a TestNG hierarchy", () => {
  it("a group hook takes the groups of its class only when it asks to", async () => {
    const log = [];
    @Test({ groups: "fast" })
    class Sample {
      @BeforeGroups("db") open() {
        log.push("open");
      }
      @BeforeGroups({ inheritGroups: true }) warm() {
        log.push("warm");
      }
      @AfterGroups("db") close() {
        log.push("close");
      }
      a() {
        log.push("a");
      }
      @Test({ groups: "db" }) b() {
        log.push("b");
      }
      c() {
        log.push("c");
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(log, ["warm", "a", "open", "b", "close", "c"]);
  });

  it("group hooks run class by class, a factory's products in its place, and an inherited one once", async () => {
    const log = [];
    abstract class Base {
      @BeforeGroups("db") shared() {
        log.push("shared");
      }
    }
    class Zulu extends Base {
      @BeforeGroups("db") zulu() {
        log.push("zulu");
      }
    }
    class Maker {
      @Factory make() {
        return [new Zulu()];
      }
    }
    class Alpha extends Base {
      @BeforeGroups("db") alpha() {
        log.push("alpha");
      }
      @Test({ groups: "db" }) only() {}
    }
    await runClasses([Maker, Alpha]);
    assert.deepEqual(log, ["shared", "zulu", "alpha"]);
  });

  it("classes that share a tear-down add their own in the order of the classes", async () => {
    const log = [];
    abstract class Base {
      @AfterSuite shared() {
        log.push("shared");
      }
      @Test only() {}
    }
    class Zulu extends Base {
      @AfterSuite zulu() {
        log.push("zulu");
      }
    }
    class Alpha extends Base {
      @AfterSuite alpha() {
        log.push("alpha");
      }
    }
    await runClasses([Zulu, Alpha]);
    assert.deepEqual(log, ["zulu", "alpha", "shared"]);
  });

  it("a disabled base class gives only its alwaysRun hooks to an enabled one", async () => {
    const log = [];
    @Test({ enabled: false })
    abstract class Base {
      @BeforeMethod plain() {
        log.push("plain");
      }
      @BeforeMethod({ alwaysRun: true }) always() {
        log.push("always");
      }
    }
    @Test
    class Sample extends Base {
      only() {}
    }
    await runClasses([Sample]);
    assert.deepEqual(log, ["always"]);
  });

  it("a method without @Test expects what the running class itself expects", async () => {
    @Test({ expectedExceptions: RangeError })
    abstract class Base {
      only() {
        throw new TypeError("thrown");
      }
    }
    @Test({ expectedExceptions: TypeError })
    class Expecting extends Base {}
    class Plain extends Base {}
    const { outcomes, messages } = await runClasses([Expecting, Plain]);
    assert.deepEqual(outcomes, ["only: succeeded", "only: failed"]);
    assert.deepEqual(messages, ["thrown"]);
  });

  it("a firstTimeOnly hook that is disabled or skipped leaves its turn to the next", async () => {
    const log = [];
    abstract class Base {
      @BeforeMethod({ firstTimeOnly: true, enabled: false }) off() {}
      @BeforeMethod({ firstTimeOnly: true, onlyForGroups: "db" }) grouped() {
        log.push("grouped");
      }
    }
    class Sample extends Base {
      @BeforeTest declines() {
        throw new SkipException("not now");
      }
      @BeforeMethod({ firstTimeOnly: true, alwaysRun: true }) own() {
        log.push("own");
      }
      @Test({ groups: "db" }) only() {
        fail();
      }
    }
    const { outcomes, warnings } = await runClasses([Sample]);
    assert.deepEqual([log, outcomes, warnings], [["own"], ["only: canceled"], []]);
  });
});
