import { deepStrictEqual, notStrictEqual } from "node:assert/strict";
import { describe, it } from "specular";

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
