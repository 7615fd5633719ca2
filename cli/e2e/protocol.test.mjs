// Holds docs/protocol.md to what the command line really writes.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { before, it } from "node:test";
import { CHECKOUT, onEachRuntime, project, specular, writeFiles } from "./support.mjs";

const PAGE = readFileSync(join(CHECKOUT, "docs/protocol.md"), "utf8");
const namesIn = (cell) => Array.from(cell.matchAll(/`([\w?-]+)`/g), ([, name]) => name);

function rowsUnder(heading) {
  const [section] = PAGE.split(`# ${heading}\n`)[1].split(/^#/m);
  const rows = section.split("\n").filter((line) => line.startsWith("|"));
  return rows.slice(2).map((row) => row.split("|").slice(1).map(namesIn));
}

/** The keys of some objects, as the page writes them: one that not all have ends in a question mark. */
function fieldsOf(objects) {
  const keys = new Set(objects.flatMap(Object.keys));
  return [...keys].map((key) => (objects.every((object) => key in object) ? key : `${key}?`)).sort();
}

const FILES = {
  "a.test.ts": `import { assertEquals, describe, ignore, it, test } from "specular";
console.log("loading");
test("top", () => {});
describe("Cart", () => {
  describe("inner", () => it("adds", () => {}));
  it("adds", () => {});
  it("a,b+*", () => {});
  it.each([1, 2])("rows", () => {});
  it("differs", () => assertEquals({ a: 1 }, { a: 2 }));
  it("throws", () => { throw new Error("outer", { cause: "inner" }); });
  ignore("later", { tags: ["slow"] });
});`,
  "b.test.ts": `import { DataProvider, Factory, Test } from "specular/testng";
export class Cart {
  constructor(readonly size: number) {}
  @Factory static make() { return [new Cart(1), new Cart(2)]; }
  @DataProvider names() { return [["a"], ["b"]]; }
  @Test adds() {}
  @Test({ dataProvider: "names" }) rows(_name: string) {}
}`,
  "c.test.ts": 'throw new Error("broken");',
  "d.test.ts": 'import { it } from "specular";\nit.only("one", () => {});\nit("two", () => {});',
};

onEachRuntime("The event stream", (runtime) => {
  const folder = project(FILES);
  async function eventsOf(...args) {
    const { status, stdout } = await specular(runtime, folder, args);
    const events = stdout.trimEnd().split("\n").map(JSON.parse);
    assert.equal(events[0].protocol, Number(/This is version (\d+)/.exec(PAGE)[1]));
    assert.equal(events.at(-1).summary.exitCode, status);
    return events;
  }
  const partsOf = (events, key) => events.flatMap((event) => event[key] ?? []);
  let listed, ran, bailed;
  before(async () => {
    listed = await eventsOf("list", "--events");
    ran = await eventsOf("--reporter", "events");
    // The unknown group gives a warning that has no file.
    ran.push(...(await eventsOf("a.test.ts", "--reporter", "events", "-n", "slow,none")));
    bailed = await eventsOf("--reporter", "events", "--bail");
  });

  it("has the events and the fields that its page lists", () => {
    const events = [...listed, ...ran, ...bailed];
    const rows = rowsUnder("Events");
    // A quick run may end before it has any progress to tell.
    const types = new Set(["progress", ...events.map(({ type }) => type)]);
    assert.deepEqual([...types].sort(), rows.map(([[type]]) => type).sort());
    const failures = partsOf(partsOf(events, "result"), "failures");
    const tests = partsOf(events, "test");
    const shapes = [
      ...rows.map(([[type], fields]) => [events.filter((event) => event.type === type), ["type", ...fields]]),
      ...Object.entries({
        Test: tests,
        Case: partsOf(events, "result"),
        Failure: failures,
        Location: partsOf([...tests, ...failures], "location"),
        Summary: partsOf(events, "summary"),
      }).map(([name, objects]) => [objects, rowsUnder(name).flatMap(([fields]) => fields)]),
    ];
    for (const [objects, documented] of shapes.filter(([objects]) => objects.length > 0)) {
      // This project has nothing without a location, and no warning with a line.
      const real = fieldsOf(objects).map((field) => (field === "location" ? "location?" : field));
      assert.deepEqual(real, documented.filter((field) => field !== "line?" || real.includes(field)).sort());
    }
  });

  it("gives a case the identity of its listed test, and a class or block its line", () => {
    const identities = (all) => new Set(all.map(({ file, headings, selector }) => [file, headings, selector].join()));
    const cases = partsOf(ran, "result").filter(({ kind }) => kind === "test");
    assert.deepEqual(identities(cases), identities(partsOf(listed, "test")));
    const lines = partsOf(listed, "test").map(({ file, selector, topLevel, headingLocations }) =>
      [file, selector, topLevel, ...headingLocations.map((location) => location?.line ?? "-")].join(" "),
    );
    for (const line of ["a.test.ts a#top true -", "a.test.ts Cart#inner adds false 4 5", "b.test.ts Cart#adds false 2"])
      assert.ok(lines.includes(line), lines.join("\n"));
    assert.deepEqual(cases.find(({ name }) => name === "differs").failures[0].diff, {
      expected: "{\n  a: 1,\n}",
      actual: "{\n  a: 2,\n}",
    });
  });

  it("runs exactly what --select names, and fails for an entry that matches nothing", async () => {
    const chosen = [
      { file: "a.test.ts", selector: "Cart#adds" },
      { file: "a.test.ts", selector: "Cart#a,b+\\*" },
      { file: "a.test.ts", selector: "Cart#rows", row: "[1]" },
      { file: "b.test.ts", selector: "Cart#adds", row: "[1]" },
      { file: "b.test.ts", selector: "Cart#rows", row: "[0][1]" },
      { file: "b.test.ts", headings: ["Car"] },
    ];
    writeFiles(folder, { "chosen.json": chosen });
    const cases = partsOf(await eventsOf("--select", "chosen.json", "--reporter", "events"), "result");
    assert.deepEqual(cases.map(({ file, name, outcome }) => `${file} ${name} ${outcome}`).sort(), [
      " (no tests match Car) failed",
      "a.test.ts a,b+* succeeded",
      "a.test.ts adds succeeded",
      "a.test.ts rows[1](2) succeeded",
      "b.test.ts adds[1] succeeded",
      'b.test.ts rows[0][1]("b") succeeded',
    ]);
  });
});
