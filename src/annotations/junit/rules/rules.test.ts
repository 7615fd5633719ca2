import assert from "node:assert/strict";
import { existsSync, statSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { describe, it } from "specular";
import { be } from "../../../matchers/mod.ts";
import { runClasses } from "../../test-support.ts";
import {
  assumeTrue,
  Before,
  ErrorCollector,
  ExpectedException,
  Rule,
  TemporaryFolder,
  Test,
  TestName,
  TestWatcher,
  Timeout,
} from "../mod.ts";

describe("TemporaryFolder", () => {
  it("gives each test a folder, and deletes it even after a failure", async () => {
    const roots = [];
    class Sample {
      @Rule folder = TemporaryFolder.builder().assureDeletion().build();
      @Before note() {
        roots.push(this.folder.getRoot());
      }
      @Test makes() {
        const { folder } = this;
        assert.equal(folder.newFolder("a", "b"), join(folder.getRoot(), "a", "b"));
        assert.equal(statSync(folder.newFile("a/b/c.txt")).size, 0);
        assert.notEqual(folder.newFile(), folder.newFile());
        assert.equal(dirname(folder.newFolder()), folder.getRoot());
        assert.throws(() => folder.newFolder("a"), /already exists/);
        assert.throws(() => folder.newFile("../out.txt"), /outside the temporary folder/);
      }
      @Test fails() {
        throw new Error("boom");
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, ["boom"]);
    assert.equal(new Set(roots).size, 2);
    assert.deepEqual(roots.filter(existsSync), []);
  });

  it("says when it is no rule, as TestName does", () => {
    assert.throws(() => new TemporaryFolder().newFile(), /Put @Rule on its field/);
    assert.throws(() => new TestName().getMethodName(), /Put @Rule on its field/);
  });
});

describe("TestWatcher", () => {
  it("is told each outcome", async () => {
    const calls = [];
    class Watcher extends TestWatcher {
      override async starting(description) {
        calls.push(description.getDisplayName());
      }
      override succeeded() {
        calls.push("succeeded");
      }
      override failed(error) {
        calls.push(`failed ${error.message}`);
      }
      override skipped(error) {
        calls.push(`skipped ${error.message}`);
      }
      override finished() {
        calls.push("|");
      }
    }
    class Sample {
      @Rule watcher = new Watcher();
      @Test a() {}
      @Test b() {
        throw new Error("boom");
      }
      @Test c() {
        assumeTrue("here", false);
      }
    }
    const { outcomes } = await runClasses([Sample]);
    assert.deepEqual(outcomes, ["a: succeeded", "b: failed", "c: canceled"]);
    assert.equal(calls.join(" "), "a(Sample) succeeded | b(Sample) failed boom | c(Sample) skipped here |");
  });
});

describe("ErrorCollector", () => {
  it("reports everything when the test ends", async () => {
    class Sample {
      @Rule errors = new ErrorCollector();
      @Test async test() {
        this.errors.checkThat(1, be(1));
        this.errors.checkThat(1, be(2));
        this.errors.addError(new Error("added"));
        assert.equal(
          this.errors.checkSucceeds(() => 3),
          3,
        );
        assert.equal(await this.errors.checkSucceeds(async () => assumeTrue("assumed", false)), null);
        this.errors.checkThrows(RangeError, () => {});
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, [
      "1 was not equal to 2",
      "added",
      "assumed",
      "Expected exception RangeError to be thrown, but no exception was thrown",
    ]);
  });

  it("loses nothing when it lacks @Rule", async () => {
    class Sample {
      errors = new ErrorCollector();
      @Test test() {
        this.errors.addError(new Error("added"));
      }
    }
    assert.match((await runClasses([Sample])).messages.join(), /added/);
  });
});

describe("ExpectedException", () => {
  it("checks the class and the message", async () => {
    class Sample {
      @Rule thrown = ExpectedException.none();
      @Test idle() {}
      @Test({ dataProvider: [new RangeError("too big"), new RangeError("small"), new Error("big"), null] }) test(
        error,
      ) {
        this.thrown.expect(RangeError);
        this.thrown.expectMessage("big");
        if (error) throw error;
      }
    }
    assert.deepEqual((await runClasses([Sample])).messages, [
      'Expected a message that contains "big", but it was "small"',
      "Unexpected exception, expected<RangeError> but was<Error>",
      "Expected test to throw RangeError",
    ]);
  });

  it("fails when it lacks @Rule", async () => {
    class Sample {
      thrown = ExpectedException.none();
      @Test test() {
        this.thrown.expect(Error);
      }
    }
    assert.match((await runClasses([Sample])).messages.join(), /Put @Rule on its field/);
  });
});

describe("Timeout", () => {
  it("stops a hook that hangs", async () => {
    class Sample {
      @Rule timeout = Timeout.millis(5);
      @Before hang() {
        return new Promise(() => {});
      }
      @Test test() {}
    }
    assert.match((await runClasses([Sample], { timeout: 0 })).messages.join(), /@Before hang .* 5 ms/);
  });

  it("counts the hooks and the test together", async () => {
    class Sample {
      @Rule timeout = Timeout.millis(30);
      @Before wait() {
        return sleep(20);
      }
      @Test test() {
        return sleep(20);
      }
    }
    assert.match((await runClasses([Sample])).messages.join(), /30 ms/);
  });

  it("replaces the run's limit", async () => {
    class Sample {
      @Rule timeout = Timeout.seconds(5);
      @Test test() {
        return sleep(150);
      }
    }
    assert.deepEqual((await runClasses([Sample], { timeout: 100 })).outcomes, ["test: succeeded"]);
  });
});
