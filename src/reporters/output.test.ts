import assert from "node:assert/strict";
import { describe, it } from "specular";
import { sleep } from "../platform/clock.ts";
import { streamOutput } from "./output.ts";

function fakeStream(traits = {}) {
  const stream = {
    writes: [],
    write(text, done) {
      stream.writes.push(text);
      done();
    },
    on(_, listener) {
      stream.fail = listener;
    },
    ...traits,
  };
  return stream;
}

describe("streamOutput", () => {
  it("makes one write of many", async () => {
    const stream = fakeStream();
    const output = streamOutput(stream, {});
    for (let i = 0; i < 5000; i++) output.write("- a\n");
    await output.finish();
    assert.deepEqual(stream.writes, ["- a\n".repeat(5000)]);
  });

  it("does not hold text back until the end", async () => {
    const stream = fakeStream();
    streamOutput(stream, {}).write("early");
    await sleep(40);
    assert.deepEqual(stream.writes, ["early"]);
  });

  it("waits for a slow reader, but not for one that has gone", async () => {
    const stream = fakeStream({ write: (text) => stream.writes.push(text) });
    const output = streamOutput(stream, {});
    output.write("a");
    const finished = output.finish().then(() => "finished");
    assert.equal(await Promise.race([finished, sleep(5).then(() => "waiting")]), "waiting");
    stream.fail();
    await finished;
    output.write("b");
    await output.finish();
    assert.deepEqual(stream.writes, ["a"]);
  });

  it("uses colour on a terminal, unless the environment says otherwise", () => {
    const colour = (isTTY, env) => streamOutput(fakeStream({ isTTY }), env).colour;
    const on = [colour(true, {}), colour(true, { NO_COLOR: "" }), colour(false, { FORCE_COLOR: "1" })];
    const off = [{ NO_COLOR: "1" }, { TERM: "dumb" }, { FORCE_COLOR: "0" }].map((env) => colour(true, env));
    assert.deepEqual(on, [true, true, true]);
    assert.deepEqual([...off, colour(false, { CI: "1" })], [false, false, false, false]);
  });

  it("keeps a status below the text on a terminal, and has none elsewhere", async () => {
    const stream = fakeStream({ isTTY: true, columns: 6 });
    const output = streamOutput(stream, {});
    output.setStatus("1234567");
    output.write("- a\n");
    await output.finish();
    output.setStatus("");
    const status = "\x1b[?7l12345\x1b[?7h";
    assert.deepEqual(stream.writes, [status, `\r\x1b[2K- a\n${status}`, "\r\x1b[2K"]);
    assert.equal(streamOutput(fakeStream(), { FORCE_COLOR: "1" }).setStatus, undefined);
  });
});
