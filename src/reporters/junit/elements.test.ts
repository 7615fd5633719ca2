import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { describe, it } from "specular";
import { loadCommonJs } from "../../platform/common-js.ts";
import { Elements } from "./elements.ts";

// What elements.ts assumes beyond the documented interface. Check these when you upgrade the package.

const newBuilder = async () => (await loadCommonJs("junit-report-builder")).newBuilder();
const textOf = (element, offset = 0) => element.toString({ pretty: true, offset });

describe("junit-report-builder", () => {
  it("is pinned to an exact version", () => {
    const { dependencies } = JSON.parse(readFileSync(new URL("../../../package.json", import.meta.url), "utf8"));
    assert.match(dependencies["junit-report-builder"], /^\d+\.\d+\.\d+$/);
  });

  it("builds a case into the given parent, as an element that takes more attributes and children", async () => {
    const builder = await newBuilder();
    const parent = builder.testSuite().build();
    const element = builder.testCase().className("C").name("n").time(1.5).build(parent);
    element.att("line", 3).ele("failure", { message: 'a\n"b"' }).txt("]]> & ]]>");
    assert.deepEqual([parent.children.length, parent.children[0] === element], [1, true]);
    assert.equal(
      textOf(element, 2),
      '    <testcase classname="C" name="n" time="1.5" line="3">\n' +
        '      <failure message="a&#xA;&quot;b&quot;">]]&gt; &amp; ]]&gt;</failure>\n' +
        "    </testcase>\n",
    );
  });

  it("lets a parent's children be dropped, and the parent be used again", async () => {
    const parent = (await newBuilder()).testSuite().build();
    parent.ele("first");
    parent.children.length = 0;
    parent.ele("second");
    assert.deepEqual(
      parent.children.map((child) => textOf(child)),
      ["<second/>\n"],
    );
  });

  it("lets a suite's counts be replaced, and ends its text in one of two ways", async () => {
    const builder = await newBuilder();
    const parent = builder.testSuite().build();
    const suiteText = (suite) => textOf(suite.build(parent).att({ tests: 4, failures: 3, errors: 2, skipped: 1 }), 1);
    const start = '  <testsuite name="S" tests="4" failures="3" errors="2" skipped="1"';
    assert.equal(suiteText(builder.testSuite().name("S")), `${start}/>\n`);
    assert.equal(
      suiteText(builder.testSuite().name("S").property("k", "v")),
      `${start}>\n    <properties>\n      <property name="k" value="v"/>\n    </properties>\n  </testsuite>\n`,
    );
  });
});

describe("Elements", () => {
  const TEXTS = ["n", 'name="n" time="1"', "a name=", "<&>\"'", "a\tb\nc\rd", "&amp; &#10;", "$& $1", "😀"];
  const LIMITS = { detail: 100, output: 100, attempts: 1 };

  it("writes a case that has no children as the builder does, whatever case came before", async () => {
    const [elements, builder] = [await Elements.load(), await newBuilder()];
    for (const classname of TEXTS)
      for (const depth of [1, 2])
        for (const [index, name] of TEXTS.entries()) {
          const record = { classname, name, time: index * 250, attempts: [], stdout: "", stderr: "" };
          const built = builder
            .testCase()
            .className(classname)
            .name(name)
            .time(index / 4);
          assert.equal(
            elements.testCase(record, LIMITS, depth),
            textOf(built.build(builder.testSuite().build()), depth),
          );
        }
  });
});
