import assert from "node:assert/strict";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { describe, it } from "specular";
import { runClasses } from "../test-support.ts";
import {
  BeforeEach,
  EnabledIfSystemProperty,
  EnabledOnJre,
  type ExtensionContext,
  ParameterizedTest,
  Test,
  Timeout,
  ValueSource,
} from "./mod.ts";
import { parseProperties } from "./properties-file.ts";

const withPrefix = (given) => ({
  parameters: Object.fromEntries(Object.entries(given).map(([key, value]) => [`junit.jupiter.${key}`, value])),
});

describe("Configuration parameters", () => {
  it("choose the default order and names", async () => {
    class Sample {
      @Test runs_last() {}
      @ParameterizedTest @ValueSource(["abcdef"]) a_row(_word: string) {}
    }
    const { results } = await runClasses(
      [Sample],
      withPrefix({
        "testmethod.order.default": "org.junit.jupiter.api.MethodOrderer$MethodName",
        "displayname.generator.default": "org.junit.jupiter.api.DisplayNameGenerator$ReplaceUnderscores",
        "params.displayname.default": "{displayName} {0}",
        "params.displayname.argument.maxlength": "4",
      }),
    );
    assert.deepEqual(
      results.map(({ title }) => title),
      ["a row (string) abc…", "runs last"],
    );
  });

  it("set default time limits, of which the most specific counts", async () => {
    const never = () => new Promise(() => {});
    class Tests {
      @Test plain() {
        return never();
      }
      @Test @Timeout(7, { unit: "ms" }) own() {
        return never();
      }
    }
    class Hooks {
      @BeforeEach hangs() {
        return never();
      }
      @Test runs() {}
    }
    const given = { "execution.timeout.default": "5 MS", "execution.timeout.test.method.default": "6ms" };
    const { messages } = await runClasses([Tests, Hooks], withPrefix(given));
    assert.deepEqual(
      messages.map((message) => /after (\d+) ms/.exec(message)?.[1]),
      ["6", "7", "5"],
    );
  });

  it("can turn @Timeout and conditions off, and name a Java version", async () => {
    class Sample {
      @Test @Timeout(1, { unit: "ns" }) waits() {
        return new Promise((done) => setTimeout(done, 10));
      }
      @Test @EnabledIfSystemProperty({ named: "unset", matches: "x" }) hidden() {}
      @Test @EnabledOnJre("JAVA_8") old() {}
    }
    const { parameters } = withPrefix({
      "execution.timeout.mode": "disabled",
      "conditions.deactivate": "x, *SystemProperty*",
    });
    const { outcomes } = await runClasses([Sample], {
      parameters: { ...parameters, "java.specification.version": "1.8" },
    });
    assert.deepEqual(outcomes, ["waits: succeeded", "hidden: succeeded", "old: succeeded"]);
  });

  it("fail the file when a value is not valid", async () => {
    class Sample {
      @Test runs() {}
    }
    const cases = [
      ["testinstance.lifecycle.default", "per-class", /one of PER_METHOD, PER_CLASS, but is "per-class"/],
      ["execution.timeout.default", "5 seconds", /a time such as/],
      ["execution.parallel.config.strategy", "fixed", /needs the parameter .*fixed.parallelism/],
      ["execution.parallel.config.dynamic.factor", "0", /a number above 0/],
    ];
    for (const [key, value, message] of cases) {
      assert.match((await runClasses([Sample], withPrefix({ [key]: value }))).messages[0], message);
    }
  });

  it("come from junit-platform.properties, however it was saved, unless -D gives them", async () => {
    const root = mkdtempSync(join(tmpdir(), "specular-"));
    const text = "place = Café\r\nsize=1\r\n";
    let seen = null;
    class Sample {
      @Test reads(context: ExtensionContext) {
        seen = [context.getConfigurationParameter("place"), context.getConfigurationParameter("size", Number)];
      }
    }
    try {
      const wide = Buffer.from(`\ufeff${text}`, "utf16le");
      for (const bytes of [text, `\ufeff${text}`, Buffer.from(text, "latin1"), wide, Buffer.from(wide).swap16()]) {
        writeFileSync(join(root, "junit-platform.properties"), bytes);
        seen = undefined;
        await runClasses([Sample], { root, parameters: { size: "2" } });
        assert.deepEqual(seen, ["Café", 2]);
      }
    } finally {
      rmSync(root, { recursive: true });
    }
  });
});

describe("parseProperties", () => {
  it("knows comments, separators, continued lines and escapes", () => {
    const text = ["# a \\", " ! b", "a:1", "b 2 3", "c = x\\", "   y", "d\\=e=\\u00e9\\t\\\\", "empty", "last=\\"].join(
      "\n",
    );
    assert.deepEqual(Object.fromEntries(parseProperties(text)), {
      a: "1",
      b: "2 3",
      c: "xy",
      "d=e": "é\t\\",
      empty: "",
      last: "",
    });
  });
});
