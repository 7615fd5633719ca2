import assert from "node:assert/strict";
import { describe, it } from "specular";
import { cut, forDisplay, forXml, oneLine, readableTime } from "./text.ts";

describe("forXml", () => {
  it("drops escape codes whole", () => {
    assert.equal(forXml("\x1b[1;31mred\x1b[0m \x1b]8;;http://a\x1b\\link\x1b]8;;\x07"), "red link");
  });

  it("spells out what XML forbids, and keeps the rest", () => {
    assert.equal(forXml("a\0\x1b\uffff\ud800b\udc00"), "a\\u0000\\u001b\\uffff\\ud800b\\udc00");
    assert.equal(forXml("é😀\t\r\n]]>"), "é😀\t\r\n]]>");
  });
});

describe("forDisplay", () => {
  it("spells out what would move the cursor or reorder a line", () => {
    assert.equal(forDisplay("a\rb\x08\x9b2J\u202e\r\n"), "a\\u000db\\u0008\\u009b2J\\u202e\n");
    assert.equal(oneLine("a\nb"), "a\\nb");
  });
});

describe("cut", () => {
  const omitted = (text) => Number(/\[\.\.\. (\d+) characters omitted \.\.\.\]/.exec(text)[1]);

  it("keeps the head and the tail within the limit, and counts the rest", () => {
    const text = cut(`head${"x".repeat(5000)}tail`, 140);
    assert.equal(text, `head${"x".repeat(56)}[... 4908 characters omitted ...]${"x".repeat(36)}tail`);
  });

  it("still counts what an earlier cut left out", () => {
    const text = "x".repeat(1_000_000);
    assert.equal(omitted(cut(cut(text, 1000), 140)), omitted(cut(text, 140)));
  });

  it("splits no surrogate pair", () => {
    for (let limit = 50; limit < 60; limit++) assert.doesNotMatch(cut("😀".repeat(100), limit), /\p{Cs}/u);
  });
});

describe("readableTime", () => {
  it("rounds before it chooses the unit", () => {
    const times = [0.4, 999.6, 59_999, 125_000].map(readableTime);
    assert.deepEqual(times, ["0 ms", "1.00 s", "1 min 0 s", "2 min 5 s"]);
  });
});
