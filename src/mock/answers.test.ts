import assert from "node:assert/strict";
import { describe, it } from "specular";
import * as exported from "./mod.ts";
import { linesThrownBy } from "./test-support.ts";

const mocks = { ...exported };
const { any, mock, verify, when, withSettings } = mocks;

describe("An answer", () => {
  it("can delegate, wait, and be made of a function", async () => {
    const list = mock(mocks.delegatesTo([1, 2]));
    when(list.at(any())).thenAnswer(mocks.answersWithDelay(1, mocks.returnsFirstArg()));
    when(list.map(any()))
      .then(mocks.answer((n) => n + 1))
      .then(mocks.answerVoid(() => 1));
    assert.deepEqual([list.join("-"), await list.at(5), list.map(1), list.map(1)], ["1-2", 5, 2, undefined]);
    assert.throws(() => list.nothing(), /mock\.nothing\(\) cannot be delegated/);
  });

  it("that is a function explains that it gets no invocation", () => {
    const m = mock();
    when(m.find(1)).thenAnswer((invocation) => invocation.getArgument(0));
    assert.throws(() => m.find(1), /pass \{ answer\(invocation\)/);
  });

  it("is reported to listeners", () => {
    const seen = [];
    const reportInvocation = (report) => seen.push(`${report.getInvocation()} ${report.threwException()}`);
    const m = mock(withSettings().name("m").invocationListeners({ reportInvocation }));
    mocks.doThrow(RangeError).when(m).find(2);
    m.find(1);
    assert.throws(() => m.find(2), RangeError);
    assert.deepEqual(seen, ["m.find(1) false", "m.find(2) true"]);
  });
});

describe("Deep stubs", () => {
  it("go through fields and async methods", async () => {
    class Client {
      async connect() {}
    }
    const client = mock(Client, mocks.RETURNS_DEEP_STUBS);
    when(client.settings.database.port).thenReturn(5432);
    when((await client.connect()).query("a")).thenReturn(1);
    client.users.create("Ann");
    assert.deepEqual([client.settings.database.port, await client.connect().then((db) => db.query("a"))], [5432, 1]);
    verify(client.users).create("Ann");
  });
});

describe("Java's null", () => {
  it("matches undefined only where nothing matches exactly", () => {
    const m = mock();
    when(m.find(undefined)).thenReturn("undefined");
    when(m.find(null)).thenReturn("null");
    assert.deepEqual([m.find(undefined), m.find(null)], ["undefined", "null"]);
    verify(m).find(null);
    m.save(undefined);
    verify(m).save(null);
  });
});

describe("An object with Java's then", () => {
  it("can still be awaited", async () => {
    const m = mock();
    (await when(m.find(1))).thenReturn(2);
    assert.equal(m.find(1), 2);
    const imported = await import("./mod.ts");
    assert.deepEqual([imported.then, imported.verify], [mocks.then, verify]);
    assert.equal(await import("./mod.ts"), imported);
  });
});

describe("A mode", () => {
  it("puts its description first, and says how long it waited", async () => {
    assert.equal(linesThrownBy(() => verify(mock("m"), mocks.description("must close")).close())[0], "must close");
    await assert.rejects(verify(mock("m"), mocks.timeout(1)).close(), /Wanted m\.close\(\) 1 time within 1 ms, but/);
  });

  it("that waits captures each argument once", async () => {
    const m = mock();
    const text = mocks.captor();
    m.send("a");
    setTimeout(() => m.send("b"), 15);
    await verify(m, mocks.timeout(4000).times(2)).send(text.capture());
    assert.deepEqual(text.values, ["a", "b"]);
  });
});

describe("Java's classes", () => {
  it("hold the exports of the same names", () => {
    for (const name of ["BDDMockito", "AdditionalMatchers", "AdditionalAnswers", "MockitoHamcrest"]) {
      for (const [key, member] of Object.entries(mocks[name])) assert.equal(member, mocks[key], `${name}.${key}`);
    }
  });
});
