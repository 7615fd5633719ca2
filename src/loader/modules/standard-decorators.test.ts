import { deepStrictEqual, throws } from "node:assert/strict";
import { describe, it } from "specular";
import { library } from "../../platform/host.ts";
import { APPLY_DECORATORS, applyDecorators } from "./standard-decorators.ts";

/** Everything that decorators, and the class afterwards, can observe. */
function observe(apply, flags) {
  const log = [];
  const logging = (label) => (method, context) => {
    const { addInitializer, access, metadata, ...rest } = context;
    log.push([label, method(), rest, access.has({}), access.get({ [rest.name]: 1 }), metadata.inherited]);
    metadata[label] = rest.name;
    addInitializer(function () {
      log.push([label, this]);
    });
    return label === "inner" ? () => "replaced" : undefined;
  };
  const Base = Object.assign(class {}, { [Symbol.metadata]: { inherited: true } });
  class Type extends Base {}
  const members = flags.map((flag, index) => {
    const home = flag === 2 ? Type.prototype : Type;
    Object.defineProperty(home, `m${index}`, { value: () => index, writable: true, configurable: true });
    return [index === 0 ? [logging("outer"), logging("inner")] : logging(`only${index}`), flag, `m${index}`];
  });
  const results = apply(Type, [], members, 0, undefined, Base).e.map((initialize, index) => initialize({ index }));
  const { value, ...attributes } = Object.getOwnPropertyDescriptor(flags[0] === 2 ? Type.prototype : Type, "m0");
  return { log, results, first: value(), attributes, metadata: { ...Type[Symbol.metadata] } };
}

describe("decorating methods", () => {
  it.each([[[2]], [[10]], [[2, 10, 2, 10]], [[10, 2]]])("agrees with swc's helper", (flags) => {
    deepStrictEqual(observe(applyDecorators, flags), observe(library(APPLY_DECORATORS)._, flags));
  });

  it("refuses what the standard refuses", () => {
    const decorate = (decorator) => applyDecorators(class {}, [], [[decorator, 2, "toString"]]);
    throws(() => decorate(undefined), /A decorator must be a function/);
    throws(() => decorate(() => 1), /must return a function or nothing/);
    let late = () => {};
    decorate((_, context) => {
      late = () => context.addInitializer(() => {});
    });
    throws(late, /once the decorator has returned/);
  });
});
