import assert from "node:assert/strict";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  AfterSuite,
  BeforeSuite,
  DisplayNameGeneration,
  ExcludeClassNamePatterns,
  IncludeTags,
  SelectClasses,
  SelectMethod,
  Suite,
  SuiteDisplayName,
  Test,
  TestMethodOrder,
} from "./mod.ts";

describe("A suite of the platform", () => {
  it("runs the selected classes and methods between its hooks", async () => {
    const calls = [];
    class Cart {
      @Test adds() {
        calls.push("adds");
      }
      @Test removes() {
        calls.push("removes");
      }
    }
    class SlowCart extends Cart {}
    @Suite
    @SuiteDisplayName("The shop")
    @SelectClasses(SlowCart)
    @SelectMethod({ type: Cart, name: "removes" })
    @ExcludeClassNamePatterns("Slow.*")
    class Shop {
      @BeforeSuite static open() {
        calls.push("open");
      }
      @AfterSuite static close() {
        calls.push("close");
      }
    }
    const { results } = await runClasses([Shop]);
    assert.deepEqual(calls, ["open", "removes", "close"]);
    assert.deepEqual(results[0].headings, ["The shop", "Cart"]);
  });

  it("names a method that does not exist, and a tag expression that is wrong", async () => {
    class Cart {
      @Test adds() {}
    }
    @SelectMethod({ type: Cart, name: "add" })
    @IncludeTags("fast &")
    class Shop {}
    assert.match((await runClasses([Shop])).messages[0], /Did you mean "adds".*\n.*The tag expression "fast &"/);
  });
});

describe("An orderer or generator of one's own", () => {
  it("cannot drop a test", async () => {
    class Dropping {
      orderMethods(context) {
        context.getMethodDescriptors().shift();
      }
    }
    @TestMethodOrder(Dropping)
    class Sample {
      @Test a() {}
      @Test b() {}
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["b: succeeded", "a: succeeded"]);
  });

  it("fails its class when it is wrong", async () => {
    class Silent {
      generateDisplayNameForMethod() {}
    }
    @DisplayNameGeneration(Silent)
    @TestMethodOrder(Map)
    class Sample {
      @Test a() {}
    }
    const [message] = (await runClasses([Sample])).messages;
    assert.match(message, /or a class with orderMethods/);
    assert.match(message, /Silent failed: .*returned undefined/);
  });
});
