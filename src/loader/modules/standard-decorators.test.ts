import { deepStrictEqual, notStrictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { markAsRecording } from "../../model/source-facts.ts";

// The repair passes an argument that @swc/helpers does not document, so that package's version is pinned.
describe("The metadata of standard decorators", () => {
  const note = (_, { name, metadata }) => {
    metadata[name] = true;
  };
  class Base {
    @note inherited() {}
  }
  class Derived extends Base {
    @note own() {}
  }

  it("is inherited by a class that decorates only its members", () => {
    const { inherited, own } = Derived[Symbol.metadata];
    deepStrictEqual([inherited, own], [true, true]);
  });

  it("of the base class stays as it was", () => {
    notStrictEqual(Derived[Symbol.metadata], Base[Symbol.metadata]);
    deepStrictEqual(Object.keys(Base[Symbol.metadata]), ["inherited"]);
  });
});

describe("Decorators that only record", () => {
  /** What the decorators of a class see, and what they leave behind. */
  function traceWith(mark) {
    const seen = [];
    const note = (label) =>
      mark((_, { kind, name, static: isStatic, metadata }) => {
        seen.push([label, kind, name, isStatic]);
        metadata[name] = label;
      });
    class Base {
      @note("base") inherited() {}
    }
    class Derived extends Base {
      @note("outer") @note("inner") both() {}
      @note("static") static later() {}
      @note("text") "with spaces"() {}
    }
    const metadata = Derived[Symbol.metadata];
    const instance = new Derived();
    return [seen, { ...metadata }, metadata.inherited, Object.keys(Derived), instance instanceof Derived];
  }

  it("are applied as any others are", () => {
    deepStrictEqual(
      traceWith(markAsRecording),
      traceWith((decorator) => decorator),
    );
  });

  it("get the whole context through a proxy", () => {
    const contexts = [];
    const wrapped = new Proxy(
      markAsRecording(() => {}),
      { apply: (_, __, [, context]) => void contexts.push(context) },
    );
    class Sample {
      @wrapped method() {}
    }
    deepStrictEqual(contexts[0].access.get(new Sample()), Sample.prototype.method);
  });

  it("are refused on two methods of one name", () => {
    const [note, name] = [markAsRecording(() => {}), "twice"];
    throws(
      () =>
        class {
          @note [name]() {}
          @note [name.slice()]() {}
        },
      /same name/,
    );
  });
});
