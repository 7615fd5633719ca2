import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Test as JupiterTest } from "../../jupiter/mod.ts";
import { Suite as DefaultSuite, Test as DefaultTest } from "../../mod.ts";
import { runClasses } from "../../test-support.ts";
import { Categories, Category, Enclosed, IncludeCategory, JUnit4, RunWith, Suite, SuiteClasses, Test } from "../mod.ts";

function cartClass() {
  return class Cart {
    @Test adds() {}
  };
}

describe("The Suite runner", () => {
  it("runs each class by its own dialect, under the suite's heading", async () => {
    const Cart = cartClass();
    class Plain {
      @DefaultTest plain() {}
    }
    class Modern {
      @JupiterTest modern() {}
    }
    @RunWith(DefaultSuite)
    @SuiteClasses(Modern, Cart, Plain)
    class All {}
    const { results } = await runClasses([All], { unexported: [Plain, Modern], randomOrder: true });
    assert.deepEqual(
      results.map(({ suite, name, outcome }) => [suite, name, outcome].join(" ")),
      ["Modern modern succeeded", "Cart adds succeeded", "Plain plain succeeded"],
    );
    assert.deepEqual(results[1].headings, ["All", "Cart"]);
  });

  it("names what is wrong with a suite", async () => {
    const Cart = cartClass();
    abstract class Base {
      @Test inherited() {}
    }
    @RunWith(Suite)
    @SuiteClasses(Base)
    class OfAbstract {}
    @SuiteClasses(Cart)
    class NoRunner {}
    @RunWith(Suite)
    @SuiteClasses(Cart)
    @IncludeCategory("fast")
    class NoCategories {}
    @RunWith(Suite)
    @SuiteClasses([undefined])
    class Unloaded {}
    @RunWith(Categories)
    @SuiteClasses(Cart)
    @IncludeCategory("fast")
    class NoneLeft {}
    const cases = [
      [OfAbstract, /OfAbstract lists this class, but it is abstract/],
      [NoRunner, /no effect without @RunWith\(Suite\)/],
      [NoCategories, /@IncludeCategory has no effect without @RunWith\(Categories\)/],
      [Unloaded, /^[^\n]*@SuiteClasses must be a class[^\n]*$/],
      [NoneLeft, /No test of the listed classes is in the chosen categories/],
    ];
    for (const [type, message] of cases) {
      const { outcomes, messages } = await runClasses([type]);
      assert.deepEqual(outcomes, ["initializationError: failed"]);
      assert.match(messages[0], message);
    }
  });

  it("reports a suite that is not exported", async () => {
    const Cart = cartClass();
    @RunWith(Suite)
    @SuiteClasses(Cart)
    class All {}
    assert.match((await runClasses([], { unexported: [All] })).messages[0], /not exported/);
  });

  it("warns of its own tests and of an empty list", async () => {
    @RunWith(Suite)
    @SuiteClasses([])
    class All {
      @Test own() {}
    }
    const { warnings } = await runClasses([All]);
    assert.match(warnings.join("\n"), /All has no classes.*\nAll.own does not run/);
  });

  it("selects categories that are strings", async () => {
    class Mixed {
      @Test @Category("fast") fast() {}
      @Test slow() {}
    }
    @RunWith(Categories)
    @IncludeCategory("fast")
    @SuiteClasses(Mixed)
    class Fast {}
    assert.deepEqual((await runClasses([Fast])).outcomes, ["fast: succeeded"]);
  });
});

describe("The Enclosed runner", () => {
  it("names the classes as Java does, and passes over helpers", async () => {
    @RunWith(Enclosed)
    class Outer {
      static Helper = class {};
      static error = RangeError;
      static Inner = class {
        @Test runs() {}
      };
    }
    const { results } = await runClasses([Outer]);
    assert.deepEqual(
      results.map(({ suite, outcome }) => `${suite}: ${outcome}`),
      ["Outer$Inner: succeeded"],
    );
  });

  it("reports a class that contains itself", async () => {
    @RunWith(Enclosed)
    class Outer {}
    Outer.Inner = class extends Outer {};
    assert.match((await runClasses([Outer])).messages[0], /contains itself/);
  });
});

describe("A runner of one's own", () => {
  it("puts its rules around those of the class", async () => {
    const Cart = cartClass();
    const calls = [];
    const noting = (base, text) => ({ evaluate: () => calls.push(text) && base.evaluate() });
    const rules = (type) => ({
      classRule: { apply: (base) => noting(base, type.name) },
      rule: { apply: (base, method, target) => noting(base, `${method.getName()} ${target instanceof type}`) },
    });
    @RunWith({ ...JUnit4, rules })
    class Sample extends Cart {}
    assert.deepEqual((await runClasses([Sample])).outcomes, ["adds: succeeded"]);
    assert.deepEqual(calls, ["Sample", "adds true"]);
  });
});
