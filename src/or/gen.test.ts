import assert from "node:assert/strict";
import { describe, it } from "specular";
import { Bad, Fail, Good, Or, Pass } from "./mod.ts";

describe("Or.gen", () => {
  it("gives what the block returns", () => {
    const result = Or.gen(function* () {
      yield* Pass;
      return (yield* Good(1)) + (yield* Good(2));
    });
    assert.deepEqual(result, Good(3));
  });

  it("stops at the first Bad or Fail, and runs every finally block", async () => {
    for (const stop of [Bad("first"), Fail("first")]) {
      const log = [];
      function* block() {
        try {
          try {
            yield* stop;
            log.push("went on");
          } finally {
            log.push("inner");
            yield* Bad("second");
          }
        } finally {
          log.push("outer");
        }
      }
      async function* asyncBlock() {
        yield* await Promise.resolve(Good(1));
        yield* block();
      }
      assert.deepEqual([Or.gen(block), await Or.gen(asyncBlock)], [Bad("first"), Bad("first")]);
      assert.deepEqual(log, ["inner", "outer", "inner", "outer"]);
    }
  });

  it("gives a promise for an async block", async () => {
    const result = Or.gen(async function* () {
      return (yield* await Promise.resolve(Good(1))) + (yield* Good(2));
    });
    assert.ok(result instanceof Promise);
    assert.deepEqual(await result, Good(3));
  });

  it("lets an exception through", () => {
    function* block() {
      JSON.parse(yield* Good("{"));
    }
    assert.throws(() => Or.gen(block), SyntaxError);
  });

  it("points out a missing star", () => {
    function* block() {
      yield Good(1);
    }
    assert.throws(() => Or.gen(block), /yield\* \(with the star\)/);
    assert.throws(() => Or.gen(() => 1), /a generator, from a function\*/);
  });
});
