import assert from "node:assert/strict";
import { writeSync } from "node:fs";
import { afterEach, beforeEach, describe, it } from "specular";
import { TempFileReader } from "./temp-file-reader.ts";

describe("A spool", () => {
  let spool: TempFileReader;
  beforeEach(() => {
    spool = new TempFileReader();
  });
  afterEach(() => spool.close());

  const readAll = () => {
    const all = [];
    for (let lines = spool.readLines(); lines; lines = spool.readLines()) all.push(...lines);
    return all;
  };

  it("holds back a line until it is complete, however long", () => {
    const long = "é€".repeat(100_000);
    writeSync(spool.fd, `one\n${long}`);
    assert.deepEqual(readAll(), ["one"]);
    writeSync(spool.fd, "!\n");
    assert.deepEqual(readAll(), [`${long}!`]);
  });

  it("keeps both ends of a flood", () => {
    writeSync(spool.fd, `start${"x".repeat(3 << 20)}end`);
    const text = spool.readText(spool.size);
    assert.match(text, /^startx+\n… 2097160 bytes left out …\nx+end$/);
    assert.equal(spool.readText(spool.size), "");
  });
});
