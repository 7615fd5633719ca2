import assert from "node:assert/strict";
import * as fs from "node:fs";
import { join } from "node:path";
import { describe, ignore, it } from "specular";
import { writeAtomically } from "./atomic-file.ts";
import { HAS_LINKS, withFiles } from "./test-support.ts";

describe("writeAtomically", () => {
  it("leaves a reader of the old file undisturbed, keeps its mode, and leaves no temporary file", () =>
    withFiles({}, (folder) => {
      const path = join(folder, "r.xml");
      fs.writeFileSync(path, "old", { mode: 0o600 });
      const { mode } = fs.statSync(path);
      fs.linkSync(path, join(folder, "held"));
      writeAtomically(path, ["ne", "w"]);
      const contents = fs.readdirSync(folder).map((name) => fs.readFileSync(join(folder, name), "utf8"));
      assert.deepEqual(contents.sort(), ["new", "old"]);
      assert.equal(fs.statSync(path).mode, mode);
    }));

  (HAS_LINKS ? it : ignore)("writes through a link, even to a file whose folder is missing", () =>
    withFiles({}, (folder) => {
      const link = join(folder, "link");
      fs.symlinkSync("a/b/r.xml", link);
      writeAtomically(link, ["new"]);
      assert.equal(fs.readFileSync(join(folder, "a/b/r.xml"), "utf8"), "new");
      assert.ok(fs.lstatSync(link).isSymbolicLink());
    }),
  );
});
