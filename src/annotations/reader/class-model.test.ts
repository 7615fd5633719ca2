import assert from "node:assert/strict";
import { describe, it } from "specular";
import { baseFirst, ClassModel } from "./class-model.ts";
import { defineAnnotation } from "./define.ts";

const Mark = defineAnnotation({ name: "Mark", on: ["class", "method"] });

function sample() {
  @Mark
  class Base {
    @Mark kept() {}
    @Mark repeated() {}
    @Mark bare() {}
    @Mark static hidden() {
      return "base";
    }
    plain() {}
  }
  class Sub extends Base {
    @Mark own() {}
    @Mark override repeated() {}
    override bare() {
      return "sub";
    }
    static override hidden() {
      return "sub";
    }
  }
  return new ClassModel(Sub, "/sample.test.ts");
}

const names = (members) =>
  members.filter(({ isStatic }) => !isStatic).map(({ owner, name }) => `${owner.name}.${name}`);

describe("ClassModel", () => {
  it("keeps a method that is overridden without the annotation in its base's position", () => {
    const members = sample().annotated(Mark);
    assert.deepEqual(names(members), ["Sub.own", "Sub.repeated", "Base.kept", "Base.bare"]);
    assert.deepEqual(names(baseFirst(members)), ["Base.kept", "Base.bare", "Sub.own", "Sub.repeated"]);
  });

  it("drops it where a bare override removes the role", () => {
    const members = sample().annotated(Mark, "removes");
    assert.deepEqual(names(members), ["Sub.own", "Sub.repeated", "Base.kept"]);
    assert.equal(members.length, 3);
  });

  it("calls the override of an instance method, but not the hider of a static one", () => {
    const model = sample();
    const call = (name) =>
      model
        .annotated(Mark)
        .find((member) => member.name === name)
        .call(model.construct());
    assert.deepEqual([call("bare"), call("hidden")], ["sub", "base"]);
  });

  it("lists every method once, decorated or not", () => {
    assert.deepEqual(names(sample().methods()), ["Sub.own", "Sub.repeated", "Sub.bare", "Base.kept", "Base.plain"]);
  });

  it("keeps a class's annotations apart from its base's", () => {
    const model = sample();
    assert.deepEqual([model.levels[0].get(Mark), model.inherited(Mark)], [undefined, {}]);
  });
});
