import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { describe, it } from "specular";
import { exists, isFile, isFolder, isInside, realPath, statOf, upFrom } from "./paths.ts";
import { projectPath } from "./project-path.ts";
import { withFiles } from "./test-support.ts";

describe("isInside", () => {
  it("takes a folder itself and what is in it, but no neighbour with a longer name", () => {
    const paths = ["/app", "/app/a.ts", "/app/..a/b.ts", "/apps", "/App/a.ts", "/"];
    for (const folder of ["/app", "/app/"])
      assert.deepEqual(
        paths.filter((path) => isInside(path, folder, posix)),
        paths.slice(0, 3),
      );
    assert.ok(isInside("/app", "/", posix));
  });

  it("ignores the separator and the letter case on Windows", () => {
    const paths = ["C:/app/src", "c:\\app\\a.ts", "C:\\APP", "C:\\apps", "D:\\app\\a.ts", "C:/", "node:fs"];
    for (const folder of ["C:\\app", "c:\\app\\", "C:/app"])
      assert.deepEqual(
        paths.filter((path) => isInside(path, folder, win32)),
        paths.slice(0, 3),
      );
    assert.ok(isInside("C:/app", "c:\\", win32));
    assert.ok(isInside("//server/share/app/a.ts", "\\\\server\\share\\app", win32));
  });
});

describe("projectPath", () => {
  it("gives one spelling on Windows", () => {
    for (const file of ["C:\\app\\src\\a.ts", "C:/app/src/a.ts", "c:\\app\\src\\a.ts"])
      assert.equal(projectPath("C:\\app", file, win32), "src/a.ts");
  });
});

describe("the functions that look at files", () => {
  it("follow links", () =>
    withFiles({ "real/a.ts": "" }, (root) => {
      symlinkSync(join(root, "real"), join(root, "link"), "junction");
      assert.equal(realPath(join(root, "link/a.ts")), join(root, "real/a.ts"));
      assert.deepEqual([isFolder(join(root, "link")), isFile(join(root, "link"))], [true, false]);
    }));

  it("take a path that leads through a file for a missing one", () =>
    withFiles({ "a.ts": "" }, (root) => {
      const path = join(root, "a.ts/b");
      assert.deepEqual([statOf(path), exists(path), realPath(path)], [undefined, false, path]);
    }));
});

describe("upFrom", () => {
  it("ends at the top", () => assert.deepEqual([...upFrom("/a/b")], ["/a/b", "/a", "/"]));
});
