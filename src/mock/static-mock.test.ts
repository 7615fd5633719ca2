import assert from "node:assert/strict";
import { describe, it } from "specular";
import { AfterAll, BeforeAll, Test } from "../annotations/jupiter/mod.ts";
import * as standard from "../annotations/mod.ts";
import { runClasses } from "../annotations/test-support.ts";
import {
  anyInt,
  inOrder,
  Mock,
  type MockedStatic,
  mock,
  mockStatic,
  never,
  RETURNS_DEEP_STUBS,
  spyStatic,
  timeout,
  times,
  when,
} from "./mod.ts";

class Ids {
  readonly value = 0;
  static #last = 0;
  static peek(step = 0) {
    return Ids.#last + step;
  }
  static twice(step) {
    return 2 * Ids.peek(step);
  }
  static async load() {
    return "real";
  }
}
const realPeek = Ids.peek;

describe("A static mock", () => {
  it("answers, records and verifies until it is closed", async () => {
    const ids = mockStatic(Ids);
    ids.when(() => Ids.peek(anyInt())).thenThrow(RangeError);
    ids.when(() => Ids.peek(1)).thenReturn(7);
    when(Ids.twice(1)).thenReturn(8);
    assert.deepEqual([Ids.peek(1), Ids.twice(1), Ids.twice(2), await Ids.load()], [7, 8, undefined, undefined]);
    ids.verify(() => Ids.peek(1));
    ids.verify(() => Ids.twice(anyInt()), times(2));
    assert.throws(() => ids.verifyNoMoreInteractions(), /found Ids\.load\(\)/);
    assert.throws(() => ids.verify(() => Ids.peek(1), never()), /Never wanted Ids\.peek\(1\)/);
    assert.throws(() => mockStatic(Ids), /already mocked/);
    ids.close();
    assert.deepEqual([Ids.peek, ids.isClosed()], [realPeek, true]);
    assert.throws(() => ids.close(), /is closed/);
  });

  it("ends with its `using` block, and as a spy runs the real code", () => {
    {
      using ids = spyStatic(Ids);
      ids.when(() => Ids.peek(1)).thenReturn(7);
      assert.deepEqual([Ids.twice(1), Ids.twice(2)], [14, 4]);
    }
    assert.equal(Ids.peek, realPeek);
  });

  it("takes part in an order, waits, and can stub deeply", async () => {
    const ids = mockStatic(Ids, RETURNS_DEEP_STUBS);
    const log = mock();
    ids.when(() => Ids.peek().size()).thenReturn(3);
    log.start();
    setTimeout(() => Ids.twice(1));
    const order = inOrder(log, Ids);
    await order.verify(ids, () => Ids.twice(1), timeout(4000));
    assert.throws(() => order.verify(log).start(), /after Ids\.twice\(1\)/);
    assert.equal(Ids.peek().size(), 3);
  });

  it("is restored after a test that fails, and is new in a field for each test", async () => {
    class Sample {
      @Mock(Ids) ids!: MockedStatic<Ids>;
      @Test a() {
        this.ids.when(Ids.peek).thenReturn(7);
        assert.equal(Ids.peek(), 8);
      }
      @Test b() {
        assert.equal(Ids.peek(), undefined);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["a: failed", "b: succeeded"]);
    assert.equal(Ids.peek, realPeek);
  });

  it("serves a whole class when a class hook makes it", async () => {
    let ids: MockedStatic<Ids>;
    class Sample {
      @BeforeAll static up() {
        ids = mockStatic(Ids);
        ids.when(Ids.peek).thenReturn(7);
      }
      @AfterAll static down() {
        ids.close();
      }
      @Test a() {
        assert.equal(Ids.peek(), 7);
      }
    }
    assert.deepEqual((await runClasses([Sample])).outcomes, ["a: succeeded"]);
  });

  it("is seen only by its own test among those that overlap", async () => {
    let waiting = 3;
    let release: (value?) => void;
    const allStarted = new Promise((resolve) => {
      release = resolve;
    });
    const expectPeek = async (value) => {
      if (value) mockStatic(Ids).when(Ids.peek).thenReturn(value);
      if (--waiting === 0) release();
      await allStarted;
      assert.equal(Ids.peek(), value);
    };
    class Sample {
      @standard.DataProvider({ parallel: true }) values() {
        return [1, 2, 0];
      }
      @standard.Test({ dataProvider: "values" }) t(value) {
        return expectPeek(value);
      }
    }
    const { results, messages } = await runClasses([Sample]);
    assert.deepEqual([results.length, messages], [3, []]);
    assert.equal(Ids.peek, realPeek);
  });

  it("refuses what it cannot or must not replace", () => {
    assert.throws(() => mockStatic(Math), /would break specular/);
    assert.throws(() => mockStatic(Object.freeze({ now() {} })), /frozen, sealed or an ES module/);
    assert.throws(() => mockStatic(class Empty {}), /declares no static method/);
  });
});
