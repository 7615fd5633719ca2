import { deepStrictEqual, doesNotMatch, match, ok, rejects, strictEqual } from "node:assert/strict";
import { describe, it } from "specular";
import { summaryText } from "./summary.ts";
import { migrated, testWith } from "./test-support.ts";

// fixtures/migrate holds the tests of how converted code ends. These are about what is written.

const FILE = "shop/ATest.ts";
const textOf = async (...args) => (await migrated(...args)).files[FILE];
const reasonsOf = async (...args) => (await migrated(...args)).tests.flat();

describe("migrate", () => {
  it("writes formatted code with the comments, and with only the imports that it needs", async () => {
    const source = `/* Licence */
package shop;

import static org.junit.Assert.*;
import java.util.*;
import org.junit.*;

/** Adds up. */
public class ATest {
    private final List<String> names = new ArrayList<>(); // in order

    @Test public void adds() {
        int[][] rows = {
            {1, 2}, // small
            // large
            {300, 4},
        };

        for (int[] row : rows) names.add("sum " + /* inline */ row[0] / row[1]);
        assertEquals("a message that is long enough to make this call too long for one line", Arrays.asList("sum 0", "sum 75"), names);
    }
}`;
    const expected = `/* Licence */

import { assertEquals, Test } from "specular/junit";
import { nonZero } from "../java-helpers.ts";

/** Adds up. */
export class ATest {
  private readonly names: string[] = []; // in order

  @Test
  adds(): void {
    const rows: number[][] = [
      [1, 2], // small
      // large
      [300, 4],
    ];

    for (const row of rows) {
      /* inline */
      this.names.push(\`sum \${Math.trunc(row[0] / nonZero(row[1]))}\`);
    }
    assertEquals(
      "a message that is long enough to make this call too long for one line",
      ["sum 0", "sum 75"],
      this.names,
    );
  }
}
`;
    strictEqual(await textOf({ "java/ATest.java": source }), expected);
  });

  it("reads each encoding and line end alike", async () => {
    const [[path, source]] = Object.entries(testWith('assertEquals("é", """\n  é"""); // café'));
    const plain = await textOf({ [path]: source });
    match(plain, /assertEquals\("é", "é"\); \/\/ café/);
    const saved = [
      `\ufeff${source}`,
      source.replaceAll("\n", "\r\n"),
      source.replaceAll("\n", "\r"),
      Buffer.from(source, "latin1"),
      Buffer.from(`\ufeff${source}`, "utf16le"),
    ];
    for (const content of saved) strictEqual(await textOf({ [path]: content }), plain);
  });

  it("keeps text from the source as text", async () => {
    const text = await textOf(
      testWith('String s = "`$" + "{x}" + 1 + "\\u2028"; // a\u2028b()\n// @ts-nocheck\nnew Thread("*/\u0001");'),
    );
    ok(text.includes("`\\`\\$" + "{x}$" + "{1}\\u2028`"), text);
    match(text, /\/\/ a b\(\)\n +\/\/ - @ts-nocheck\n.*\n +\/\/ new Thread\("\*\/ "\);/);
  });

  it("writes only the helpers that are used, and adds to those of an earlier run", async () => {
    const first = (await migrated(testWith('"a".trim();'))).files["java-helpers.ts"];
    deepStrictEqual(first.match(/^export \w+ \w+/gm), ["export function trim"]);
    const edited = `${first}// mine\n`;
    const second = await migrated({ ...testWith('"a".strip();'), "out/java-helpers.ts": edited }, { force: true });
    ok(second.files["java-helpers.ts"].startsWith(edited));
    match(second.files["java-helpers.ts"], /export function strip/);
    deepStrictEqual(Object.keys((await migrated(testWith("assertTrue(true);"))).files), [FILE]);
  });

  it("leaves to do what it cannot promise", async () => {
    const reasons = {
      "Foo.bar();": "unknown type Foo",
      'new Scanner("a");': "no mapping for java.util.Scanner",
      '"a".indent(1);': "no mapping for java.lang.String.indent",
      'String a = "a".trim(); assertTrue(a == "a");': "== on strings, which compares their identity",
      '"a".matches("a++");': "a regular expression that JavaScript lacks: a++",
      "Assertions.assertNothingKnown();": "specular has no Assertions.assertNothingKnown",
      "org.assertj.core.api.Assertions.assertThat(1).isNothingKnown();":
        "specular has no isNothingKnown in specular/assertj",
      "List<Integer> all = new ArrayList<>(); List<Integer> part = all.subList(0, 0); part.add(1);":
        "a change through a view of a collection",
      "Runnable r = () -> { Thread.sleep(1); };": "waiting inside a lambda or a constructor",
    };
    for (const [body, reason] of Object.entries(reasons)) deepStrictEqual(await reasonsOf(testWith(body)), [reason]);
  });

  it("keeps a test whose annotation it does not know", async () => {
    const { files, tests } = await migrated(
      testWith("", "import com.other.CartesianTest;", "@CartesianTest void grid(int n) { fail(); }"),
    );
    deepStrictEqual(tests, [["unknown annotation @CartesianTest"], []]);
    match(files[FILE], /@Test\n {2}grid\(\): void \{\n {4}\/\/ TODO\(migrate\)/);
  });

  it("turns Truth into AssertJ, and Awaitility into eventually", async () => {
    const imports =
      "import static com.google.common.truth.Truth.*; import static org.awaitility.Awaitility.await; import java.util.concurrent.*;";
    const text = await textOf(
      testWith(
        `assertThat(List.of(1, 2)).containsExactly(2, 1); assertThat(List.of(1, 2)).containsExactly(1, 2).inOrder();
        assertWithMessage("why").that(new Exception("a")).hasMessageThat().hasLength(1); waitFor(new ArrayList<>());`,
        imports,
        "void waitFor(List<String> all) { await().atMost(2, TimeUnit.SECONDS).until(all::isEmpty); }",
      ),
    );
    match(
      text,
      /assertThat\(\[1, 2\]\)\.containsExactlyInAnyOrder\(2, 1\);\n +assertThat\(\[1, 2\]\)\.containsExactly\(1, 2\);/,
    );
    match(text, /assertThat\(messageOf\(new Exception\("a"\)\)\)\.as\("why"\)\.hasSize\(1\);/);
    match(
      text,
      /await eventually\(\(\) => assertTrue\(all\.length === 0\), \{ timeout: 2 \* 1000, interval: 100 \}\);/,
    );
    match(text, /async works\(\): Promise<void> \{.*await this\.waitFor\(\[\]\);/s);
  });

  describe("with --map", () => {
    const body = "long id = new Ids().next(5) + 1; assertEquals(7, id);";
    const port = (type) => `export class Ids { next(after: ${type}): ${type} { return after; } }`;

    it("lets the port's declarations decide what a long is", async () => {
      const convert = (type) => textOf({ ...testWith(body), "ids.ts": port(type) }, { map: ["shop=./ids.ts"] });
      match(await convert("number"), /new Ids\(\)\.next\(5\) \+ 1;\n +assertEquals\(7, id\)/);
      match(await convert("bigint"), /new Ids\(\)\.next\(5n\) \+ 1n\);\n +assertEquals\(7n, id\)/);
    });

    it("imports from a package by its name, also the classes that its methods return", async () => {
      const files = {
        "node_modules/ids/package.json": '{ "name": "ids", "types": "index.d.ts" }',
        "node_modules/ids/index.d.ts": 'export * from "./all";',
        "node_modules/ids/all.d.ts": "export class Ids { all(): Page[] }\nexport class Page {}",
      };
      match(
        await textOf({ ...testWith("var pages = new Ids().all();"), ...files }, { map: ["shop=ids"] }),
        /import \{ Ids, type Page \} from "ids";/,
      );
    });

    it("names a class or a member that the port lacks", async () => {
      const files = { ...testWith("new Ids().last(); new Names();"), "ids.ts": port("number") };
      deepStrictEqual(await reasonsOf(files, { map: ["shop=./ids.ts"] }), [
        "the port has no Ids.last",
        "the port has no Names",
      ]);
    });

    it("takes the types that TypeScript lacks from src/main/java", async () => {
      const files = {
        "src/test/java/ATest.java": testWith('fail("" + new Ids().next(1));')["java/ATest.java"],
        "src/main/java/shop/Ids.java": "package shop; public class Ids { public double next(int after) { return 0; } }",
      };
      const options = { paths: ["src/test/java"], map: ["shop=./ids.ts"] };
      match(await textOf({ ...files, "ids.ts": port("number") }, options), /doubleText\(new Ids/);
      const unported = await migrated(files, options);
      match(unported.files[FILE], /doubleText\(new Ids/);
      match(summaryText(unported), /^Warning: found no TypeScript declarations in \.\/ids\.ts/);
    });
  });

  it("points a @CsvFileSource at the files that Java read, and leaves one that it cannot find to do", async () => {
    const test = (name, attributes) => `@ParameterizedTest @CsvFileSource(${attributes}) void ${name}(String a) {}`;
    const source = testWith(
      "",
      "import org.junit.jupiter.params.*; import org.junit.jupiter.params.provider.*;",
      test("found", 'files = "c.csv", resources = {"/a.csv", "b.csv"}, numLinesToSkip = 1') +
        test("lost", 'resources = "a.csv"') +
        test("headed", 'resources = "/a.csv", useHeadersInDisplayName = true'),
    )["java/ATest.java"];
    const { files, tests } = await migrated(
      {
        "src/test/java/shop/ATest.java": source,
        "src/test/resources/a.csv": "",
        "src/main/resources/shop/b.csv": "",
        "c.csv": "",
      },
      { paths: ["src/test/java"] },
    );
    match(
      files[FILE].replace(/\s+/g, " "),
      /files: \["..\/..\/src\/test\/resources\/a.csv", "..\/..\/src\/main\/resources\/shop\/b.csv", "..\/..\/c.csv"\], numLinesToSkip: 1, delimiter: ",", encoding: "UTF-8", header: false/,
    );
    deepStrictEqual(tests, [
      [],
      ["files and streams: the file a.csv was not found"],
      ["files and streams: the headers of a @CsvFileSource"],
      [],
    ]);
  });

  it("leaves the overloads that a helper class lacks to do", async () => {
    for (const body of ["new BitSet().set(1, true);", "Calendar.getInstance().clear(Calendar.HOUR);"])
      match((await reasonsOf(testWith(body))).join(), /BitSet\.set|Calendar\.clear/);
  });

  it("names a file that does not parse, or that would replace another", async () => {
    const { failures, files } = await migrated({
      ...testWith(""),
      "java/b/ATest.java": "package shop; class ATest {}",
      "java/BTest.java": "package ../..;\nclass B {}",
    });
    deepStrictEqual(Object.keys(files), [FILE]);
    match(
      failures.join("\n"),
      /BTest\.java:1: cannot be parsed.*\n.*b.ATest\.java: was not converted: java.ATest\.java has the same package and name/,
    );
  });

  it("refuses a wrong command line, and says why", async () => {
    const wrong = [
      [{ map: ["shop"] }, /--map needs a Java package or class/],
      [{ map: ["shop=a", "shop=b"] }, /names shop twice/],
      [{ paths: ["none"] }, /no file or folder "none"/],
      [{ paths: ["out"] }, /holds no \.java file/],
      [{ out: "java/ATest.java" }, /--out needs a folder/],
    ];
    for (const [options, message] of wrong)
      await rejects(migrated(testWith(""), options), { name: "UsageError", message });
  });

  it("lists the causes by frequency, and counts a test once for each", () => {
    const tests = [[], ["unknown type A"], ["threads: Thread", "threads: Timer"], ["threads: Thread"]];
    const text = summaryText({ out: "test", written: 1, tests, existing: [], failures: [], unreadMappings: [] });
    match(
      text,
      /converted 1, pending 3\n\nWhy tests are pending:\n {2}2 {2}threads \(Thread\)\n {2}1 {2}unknown type A\n\n.*--map/,
    );
    doesNotMatch(text, /--force/);
  });
});
