import assert from "node:assert/strict";
import { describe, it } from "specular";
import * as mocks from "./mod.ts";
import { outsideTheRunner, unfinishedAfter } from "./test-support.ts";

const { any, anyNumber, doReturn, doThrow, mock, verify, verifyNoInteractions, when } = mocks;

describe("Stubbing", () => {
  it("gives consecutive answers and repeats the last", () => {
    const m = mock();
    when(m.next())
      .thenReturn(1, 2)
      .thenThrow(RangeError)
      .thenAnswer((...args) => args.length);
    assert.deepEqual([m.next(), m.next()], [1, 2]);
    assert.throws(() => m.next(), RangeError);
    assert.deepEqual([m.next(), m.next(undefined)], [0, 1]);
  });

  it("lets the latest match win, and uses up no earlier answer", () => {
    const m = mock();
    when(m.find(anyNumber())).thenReturn("first", "second");
    when(m.find(1)).thenReturn("one");
    assert.deepEqual([m.find(1), m.find(2), m.find("2"), m.find(2, 3)], ["one", "first", undefined, undefined]);
  });

  it("is no interaction", () => {
    const m = mock();
    when(m.find(1)).thenReturn(1);
    doReturn(2).when(m).find(2);
    verifyNoInteractions(m);
  });

  it("may be nested in another stubbing", () => {
    const stubbed = () => {
      const inner = mock();
      when(inner.id()).thenReturn(7);
      return inner;
    };
    const outer = mock();
    when(outer.child()).thenReturn(stubbed());
    assert.equal(outer.child().id(), 7);
  });

  it("resolves and rejects, and leaves no rejection unhandled", async () => {
    const m = mock();
    when(m.never()).thenReject(new Error("never called"));
    when(m.load()).thenReject(new Error("replaced"));
    when(m.load()).thenResolve(1).thenReject(TypeError);
    assert.equal(await m.load(), 1);
    await assert.rejects(m.load(), TypeError);
    await new Promise((resolve) => setTimeout(resolve));
  });

  it("replaces a call that throws, given a matcher or doReturn", () => {
    const m = mock();
    doThrow(new Error("boom")).when(m).find(any());
    when(m.find(anyNumber())).thenReturn("number");
    doReturn("a").doNothing().when(m).find("a");
    assert.deepEqual([m.find(1), m.find("a"), m.find("a")], ["number", "a", undefined]);
    assert.throws(() => m.find("b"), /boom/);
  });

  it("can call the real method on the mock", () => {
    class Price {
      net() {}
      gross() {
        return this.net() * 2;
      }
    }
    const price = mock(Price);
    when(price.gross()).thenCallRealMethod();
    when(price.net()).thenReturn(4);
    assert.equal(price.gross(), 8);
    assert.throws(() => when(price.net), /price\.net is a method\. Call it/);
  });
});

describe("Misuse", () => {
  it.each([
    [(m) => when(m.find(1)), /^The stubbing when\(m\.find\(1\)\) at when\.test\.ts:\d+ is unfinished/],
    [(m) => verify(m), /^verify\(m\) at when\.test\.ts:\d+ was not followed by a call/],
    [(m) => verify(m).find, /^verify\(m\)\.find at .* was not called/],
    [(m) => mocks.inOrder(m).verify(m), /was not followed by a call/],
    [() => doReturn(1), /^doReturn\(…\) at .* is unfinished/],
    [(m) => doReturn(1).when(m), /^doReturn\(…\)\.when\(m\) at .* was not followed/],
    [() => anyNumber(), /^anyNumber\(\) at when\.test\.ts:\d+ was used outside/],
    [(m) => m.find(any()), /^any\(\) at .* was used outside/],
    [(m) => when(m.find(1)).thenReturn(any()), /^any\(\) at .* was used outside/],
    [(m) => verify(m, mocks.never()).find(new Map([[1, any()]])), /^any\(\) at .* was used outside/],
  ])("fails the test", (misuse, message) => {
    const unfinished = unfinishedAfter(() => misuse(mock("m")));
    assert.equal(unfinished.length, 1);
    assert.match(unfinished[0], message);
  });

  it("is thrown at once where it shows at once", () => {
    const m = mock();
    m.find(1);
    assert.throws(() => when(42), /when\(…\) takes a call on a mock/);
    assert.throws(() => verify(m.find(1)), /takes a mock or a spy, but got undefined.*verify\(m\)\.method/);
    assert.throws(() => verify(m, 2), /Write times\(2\)/);
    assert.throws(() => verify(m, mocks.never), /Call it/);
    assert.throws(() => mocks.times(-1), /0 or more/);
    assert.throws(() => mocks.verifyNoMoreInteractions(), /one or more mocks/);
    assert.throws(() => when(m.find(1)).thenAnswer(1), /use thenReturn/);
    assert.throws(() => when(m.find(1)).thenThrow(), /needs an error/);
  });

  it("does not stub a call that another test made", () => {
    unfinishedAfter(() => mock().find(1));
    assert.throws(() => when(undefined), /takes a call on a mock/);
  });

  it("is reported by the next verification outside the runner", () =>
    outsideTheRunner(() => {
      const m = mock("m");
      verify(m);
      assert.throws(() => verify(m), /was not followed by a call/);
    }));
});
