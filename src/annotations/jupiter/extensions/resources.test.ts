import assert from "node:assert/strict";
import { existsSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { describe, it } from "specular";
import { runClasses } from "../../test-support.ts";
import {
  AfterAll,
  AfterEach,
  AutoClose,
  annotation,
  ExtendWith,
  Nested,
  TempDir,
  Test,
  TestInstance,
  type TestReporter,
} from "../mod.ts";

describe("@AutoClose", () => {
  it("closes after the hooks: inner before outer, subclass before base, and static before a shared instance", async () => {
    const expected = {
      PER_METHOD: ["afterEach", "own", "base", "afterEach", "inner", "own", "base", "afterAll", "static"],
      PER_CLASS: ["afterEach", "afterEach", "inner", "afterAll", "static", "own", "base"],
    };
    for (const [lifecycle, order] of Object.entries(expected)) {
      const calls = [];
      const closing = (name, key = "close") => ({ [key]: async () => calls.push(name) });
      class Base {
        @AutoClose base = closing("base", Symbol.asyncDispose);
      }
      @TestInstance(lifecycle)
      class Sample extends Base {
        @AutoClose static shared = closing("static");
        @AutoClose("stop") own = closing("own", "stop");
        @AutoClose empty;
        @AfterEach each() {
          calls.push("afterEach");
        }
        @AfterAll static all() {
          calls.push("afterAll");
        }
        @Test runs() {}
      }
      @Nested(Sample)
      class _Inner {
        @AutoClose inner = closing("inner");
        @Test runs() {}
      }
      assert.deepEqual((await runClasses([Sample])).messages, []);
      assert.deepEqual(calls, order);
    }
  });

  it("fails the test for each field that does not close", async () => {
    class Sample {
      @AutoClose broken = { close: () => assert.fail("stuck") };
      @AutoClose list = [];
      @Test runs() {}
    }
    assert.match((await runClasses([Sample])).messages.join("\n"), /stuck\nCannot close list.*no method close/);
  });
});

describe("@TempDir with a factory", () => {
  it("fills a parameter, deletes the folder, and then closes the factory", async () => {
    let folder = null;
    let existedAtClose = null;
    class Named {
      createTempDirectory(_element, context) {
        return mkdtempSync(join(tmpdir(), context.getRequiredTestMethod().getName()));
      }
      close() {
        existedAtClose = existsSync(folder);
      }
    }
    class Sample {
      @Test @TempDir({ factory: Named }) writes(path: string) {
        folder = path;
      }
    }
    await runClasses([Sample]);
    assert.match(basename(folder), /^writes/);
    assert.equal(existedAtClose, false);
  });

  it("does not delete a folder that already held something", async () => {
    const folder = mkdtempSync(join(tmpdir(), "specular-"));
    writeFileSync(join(folder, "kept"), "");
    class Existing {
      createTempDirectory() {
        return folder;
      }
    }
    class Sample {
      @TempDir({ factory: Existing }) path;
      @Test runs() {}
    }
    assert.match((await runClasses([Sample])).messages[0], /a new, empty folder/);
    rmSync(join(folder, "kept"));
    rmSync(folder, { recursive: true });
  });
});

describe("TestReporter", () => {
  it("publishes files in the configured folder, and nowhere else", async () => {
    const root = mkdtempSync(join(tmpdir(), "specular-"));
    class Sample {
      @Test writes(reporter: TestReporter) {
        reporter.publishFile("log.txt", "text/plain", (path) => writeFileSync(path, "done"));
      }
      @Test leaves(reporter: TestReporter) {
        reporter.publishDirectory("../up", () => {});
      }
    }
    const { results, messages } = await runClasses([Sample], {
      root,
      parameters: { "junit.platform.reporting.output.dir": "out" },
    });
    const path = results[0].notes[0].replace("file = ", "");
    assert.ok(path.startsWith(join(root, "out")));
    assert.equal(readFileSync(path, "utf8"), "done");
    assert.match(messages[0], /a plain name/);
    rmSync(root, { recursive: true });
  });
});

describe("A resolver", () => {
  it("sees a parameter's annotations, and the test's context if it asks for that", async () => {
    const Word = annotation("Word", { value: "fig" });
    const seen = [];
    @ExtendWith({
      getTestInstantiationExtensionContextScope: () => "TEST_METHOD",
      supportsParameter: (parameter) => parameter.isAnnotated(Word),
      resolveParameter: (parameter, context) => `${parameter.findAnnotation(Word).value} ${context.getDisplayName()}`,
    })
    @Word({ parameter: "word" })
    class Sample {
      constructor(word) {
        seen.push(word);
      }
      @Test @Word("pear", { parameter: 0 }) takes(word: string) {
        seen.push(word);
      }
    }
    await runClasses([Sample]);
    assert.deepEqual(seen, ["fig takes(string)", "pear takes(string)"]);
  });
});
