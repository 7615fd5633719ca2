import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { afterAll, beforeAll, describe, ignore, it } from "specular";
import { TestFolder } from "../platform/test-support.ts";
import { be, exist, expect } from "./mod.ts";
import { matcherTest } from "./test-support.ts";

describe("file matchers", () => {
  const folder = new TestFolder();
  const path = (name) => join(folder.path, name);
  const said = (name, words) => [path(name), `${JSON.stringify(path(name))} ${words}`];
  const number = [3, "3 was not a path"];

  beforeAll(() => {
    writeFileSync(path("data"), "", { mode: 0o644 });
    writeFileSync(path("script"), "", { mode: 0o755 });
  });
  afterAll(() => folder.remove());

  it("exist", () => matcherTest(exist, said("data", "exists"), said("data/x", "does not exist"), number)());
  it("readable", () => matcherTest(be.readable, said("data", "was readable"), said("x", "was not readable"), number)());
  it("writable", () => matcherTest(be.writable, said("data", "was writable"), said("x", "was not writable"), number)());
  // On Windows every file may be run.
  (process.platform === "win32" ? ignore : it)("executable", () =>
    matcherTest(be.executable, said("script", "was executable"), said("data", "was not executable"), number)(),
  );
  it("takes a file URL", () => expect(pathToFileURL(path("data"))).should(exist));
});
