import assert from "node:assert/strict";
import { symlinkSync } from "node:fs";
import { join, posix, win32 } from "node:path";
import { describe, ignore, it } from "specular";
import {
  exists,
  isFile,
  isFolder,
  isInside,
  isReserved,
  onOwnDrive,
  pathKey,
  realPath,
  statOf,
  upFrom,
} from "./paths.ts";
import { projectPath } from "./project-path.ts";
import { HAS_LINKS, withFiles } from "./test-support.ts";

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

describe("onOwnDrive", () => {
  const real = (path) => path.replace(/^z:\\/i, "\\\\server\\share\\me\\").replace(/^c:\\link/i, "\\\\other\\share");

  it("keeps the letter of a network drive", () => {
    assert.deepEqual([onOwnDrive("z:\\app\\a.ts", real), onOwnDrive("Z:\\", real)], ["Z:\\app\\a.ts", "Z:\\"]);
  });

  it("follows a link to a share, and leaves a share's own path", () => {
    for (const path of ["C:\\link\\a.ts", "\\\\other\\share\\a.ts"])
      assert.equal(onOwnDrive(path, real), "\\\\other\\share\\a.ts");
  });
});

describe("isReserved", () => {
  it("knows the devices and the characters of Windows", () => {
    const reserved = ["C:\\a\\NUL", "C:\\con.xml", "C:\\aux\\r.xml", "C:\\a\\12:30.xml", "C:\\a?.xml"];
    const allowed = ["C:\\console.xml", "C:\\a.con", "\\\\?\\C:\\a.xml", "\\\\host\\share\\a.xml", "\\\\.\\pipe\\aux"];
    assert.deepEqual(
      [...reserved, ...allowed].filter((path) => isReserved(path, win32)),
      reserved,
    );
    assert.ok(!isReserved("/a/12:30.xml", posix));
  });
});

describe("pathKey", () => {
  it("is the same for all spellings on Windows, whether or not the file exists", () => {
    const real = (path) => win32.resolve(path).replace(/^S:/i, "C:\\app");
    const isThere = (path) => !/new/i.test(path);
    const keys = (paths) => [...new Set(paths.map((path) => pathKey(path, win32, real, isThere)))];
    assert.deepEqual(keys(["C:\\app\\a.csv", "c:/APP/A.csv", "s:\\a.csv"]), ["c:\\app\\a.csv"]);
    assert.deepEqual(keys(["C:\\app\\new\\a.csv", "c:/APP/New/A.csv", "s:\\NEW\\a.csv"]), ["c:\\app\\new\\a.csv"]);
  });

  it("keeps the letter case elsewhere", () => {
    assert.equal(pathKey("/App/A.csv", posix, String, Boolean), "/App/A.csv");
  });
});

describe("projectPath", () => {
  it("gives one spelling on Windows", () => {
    for (const file of ["C:\\app\\src\\a.ts", "C:/app/src/a.ts", "c:\\app\\src\\a.ts"])
      assert.equal(projectPath("C:\\app", file, win32), "src/a.ts");
  });
});

describe("the functions that look at files", () => {
  (HAS_LINKS ? it : ignore)("follow links", () =>
    withFiles({ "real/a.ts": "" }, (root) => {
      symlinkSync(join(root, "real"), join(root, "link"), "junction");
      assert.equal(realPath(join(root, "link/a.ts")), join(root, "real/a.ts"));
      assert.equal(pathKey(join(root, "link/new/b.ts")), pathKey(join(root, "real/new/b.ts")));
      assert.deepEqual([isFolder(join(root, "link")), isFile(join(root, "link"))], [true, false]);
    }),
  );

  it("take a path that leads through a file for a missing one", () =>
    withFiles({ "a.ts": "" }, (root) => {
      const path = join(root, "a.ts/b");
      assert.deepEqual([statOf(path), exists(path), realPath(path)], [undefined, false, path]);
    }));
});

describe("upFrom", () => {
  it("ends at the top", () => assert.deepEqual([...upFrom("/a/b")], ["/a/b", "/a", "/"]));
});
