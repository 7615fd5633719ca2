import assert from "node:assert/strict";
import { describe, it } from "specular";
import { JournalReader } from "./journal-reader.ts";

const CRASH = { kind: "error", type: "WorkerCrash", message: "It died.", frames: [] };
const PASSED = { outcome: "succeeded", at: 0, duration: 1 };

/** A reader that has seen a scope (1) open, and in it the cases "a" (2) and "b" (3). */
function withTwoCases() {
  const events = [];
  const reader = new JournalReader((event) => events.push(event));
  const open = (id, parent, kind, name) =>
    reader.read(["open", { id, parent, kind, name, place: 0, node: id, single: kind === "case" }]);
  reader.read(["place", 0, { file: "s.test.ts", suite: "S", scopes: [] }]);
  open(1, undefined, "scope", "set-up");
  open(2, 1, "case", "a");
  open(3, 1, "case", "b");
  const seen = () =>
    events.map(({ result, file, stdout }) =>
      (result ? `${result.name} ${result.outcome} ${result.stdout}` : `${file}: ${stdout}`).trim(),
    );
  return { reader, open, seen };
}

describe("A journal with overlapping activities", () => {
  it("gives each result to its own case, in whatever order they close", () => {
    const { reader, seen } = withTwoCases();
    reader.read(["close", 2, { ...PASSED, outcome: "pending" }]);
    reader.read(["close", 3, PASSED]);
    assert.deepEqual(seen(), ["a pending", "b succeeded"]);
    assert.deepEqual(reader.progress.outcomes, { 2: ["pending"], 3: ["succeeded"] });
  });

  it("names the innermost activities as running", () => {
    const { reader, open } = withTwoCases();
    open(4, 2, "case", "a > step");
    assert.deepEqual(reader.running, ["S b", "S a > step"]);
  });

  it("gives output to the scope while cases overlap, and to a case once it runs alone", () => {
    const { reader, seen } = withTwoCases();
    reader.output("either", "", "other.test.ts");
    reader.read(["close", 3, PASSED]);
    reader.output("own", "", "other.test.ts");
    reader.read(["close", 2, PASSED]);
    reader.read(["close", 1]);
    assert.deepEqual(seen(), ["b succeeded", "a succeeded own", "s.test.ts: either"]);
  });

  it("gives output to the file when no activity encloses the others", () => {
    const { reader, open, seen } = withTwoCases();
    open(4, undefined, "case", "c");
    reader.output("any", "", "other.test.ts");
    assert.deepEqual(seen(), ["other.test.ts: any"]);
  });

  it("gives notes to the activity that they name", () => {
    const { reader, seen } = withTwoCases();
    reader.read(["notes", 2, ["given"]]);
    reader.cancel("Stopped");
    assert.deepEqual(seen(), ["b canceled", "a canceled + given"]);
  });

  it.each([
    [2, ["a failed", "b canceled"]],
    [1, ["b failed", "a canceled"]],
    [99, ["b failed", "a canceled"]],
  ])("blames a crash on the newest activity within the suspect, and cancels the rest", (suspect, expected) => {
    const { reader, seen } = withTwoCases();
    assert.equal(reader.crash(CRASH, suspect), true);
    assert.deepEqual(seen(), expected);
    assert.deepEqual(reader.running, []);
  });
});

describe("A note for a crash", () => {
  const messagesAfter = (...notes) => {
    const events = [];
    const reader = new JournalReader((event) => events.push(event));
    reader.read(["place", 0, { file: "s.test.ts", suite: "S", scopes: [] }]);
    reader.read(["open", { id: 1, kind: "case", name: "a", place: 0 }]);
    for (const message of notes) reader.read(["on-crash", 1, message && { type: "Note", message }]);
    reader.crash(CRASH);
    return events[0].result.failures.map(({ message }) => message);
  };

  it("follows the crash, in its latest form", () => assert.deepEqual(messagesAfter("9", "5"), ["It died.", "5"]));
  it("can be taken back", () => assert.deepEqual(messagesAfter("9", null), ["It died."]));
});
