import assert from "node:assert/strict";
import { writeSync } from "node:fs";
import { afterEach, beforeEach, describe, it } from "specular";
import { TempFileReader } from "./temp-file-reader.ts";

describe("A temporary file's reader", () => {
  let file: TempFileReader;
  beforeEach(() => {
    file = new TempFileReader();
  });
  afterEach(() => file.close());

  const readAll = () => {
    const all = [];
    for (let lines = file.readLines(); lines; lines = file.readLines()) all.push(...lines);
    return all;
  };

  it("holds back a line until it is complete, however long", () => {
    const long = "é€".repeat(100_000);
    writeSync(file.fd, `one\n${long}`);
    assert.deepEqual(readAll(), ["one"]);
    writeSync(file.fd, "!\n");
    assert.deepEqual(readAll(), [`${long}!`]);
  });

  it("keeps both ends of a flood", () => {
    writeSync(file.fd, `start${"x".repeat(3 << 20)}end`);
    const text = file.readText(file.size);
    assert.match(text, /^startx+\n… 2097160 bytes left out …\nx+end$/);
    assert.equal(file.readText(file.size), "");
  });
});
