import assert from "node:assert/strict";
import { Buffer } from "node:buffer";
import { describe, it } from "specular";
import { projectPath } from "../../platform/project-path.ts";
import { withFiles } from "../../platform/test-support.ts";
import { inventoryOfSuites } from "./mod.ts";

const SCRIPTS = {
  "test/shop/CartTest.ts": "export class CartTest {}\n// class Commented {}\nconst text = 'class Quoted {}';",
  "test/shop/pay/card.test.ts": '@Test({ groups: "a" }) export class CardTest {}',
  "test/admin/CartTest.ts": "export class CartTest {}",
  "support/log.ts": "class Other {} export class Log {}",
};

function read(xml, more = {}, options = {}) {
  return withFiles({ ...SCRIPTS, "testng.xml": xml, ...more }, async (root) => {
    const inventory = await inventoryOfSuites({
      root,
      paths: [],
      exclude: [],
      suiteXml: ["testng.xml"],
      parameters: {},
      ...options,
    });
    return { ...inventory, files: inventory.files.map((file) => projectPath(root, file)) };
  });
}

const suite = (inner, attributes = "") => `<suite name="S" ${attributes}>\n${inner}\n</suite>`;
const test = (inner) => suite(`<test name="T">${inner}</test>`);
const classes = (...names) => `<classes>${names.map((name) => `<class name="${name}"/>`).join("")}</classes>`;
const packages = (name, inner = "") => test(`<packages><package name="${name}">${inner}</package></packages>`);
const CARD = classes("CardTest");

describe("A suite file", () => {
  it("finds a class by its name, and settles a doubt by its package", async () => {
    const { files } = await read(
      test(classes("com.acme.admin.CartTest", "org.Outer$CardTest", "shop.CartTest", "Log")),
    );
    assert.deepEqual(files, [
      "test/admin/CartTest.ts",
      "test/shop/pay/card.test.ts",
      "test/shop/CartTest.ts",
      "support/log.ts",
    ]);
  });

  it("finds a class by its declaration alone", async () => {
    const { files } = await read(test(classes("Late", "Broken")), {
      "template.test.ts": "const text = `\n class Late {}\n`; const pattern = /class Late/; declare class Late {}",
      "real.test.ts": `const quote = /"/; export class /* the real one */ Late { name = "a"; }`,
      "broken.test.ts": "export class Broken { runs( }",
    });
    assert.deepEqual(files, ["real.test.ts", "broken.test.ts"]);
  });

  it("finds a package by the end of its name", async () => {
    const filesOf = async (...args) => (await read(packages(...args))).files;
    assert.deepEqual(await filesOf("com.acme.shop"), ["test/shop/CartTest.ts"]);
    assert.deepEqual(await filesOf("com.acme.shop.*"), ["test/shop/CartTest.ts", "test/shop/pay/card.test.ts"]);
    assert.deepEqual(await filesOf("acme.shop.*", '<exclude name="acme.shop.pay"/>'), ["test/shop/CartTest.ts"]);
    assert.equal((await filesOf(".*")).length, 3);
  });

  it("passes the suite's settings, groups and definitions down to its tests", async () => {
    const groups = '<groups><define name="all"><include name="ui"/></define><run><exclude name="slow"/></run></groups>';
    const own = '<groups><define name="ui"><include name="web.*"/></define><run><include name="all"/></run></groups>';
    const xml = suite(
      `${groups}<test name="T" time-out="50">${own}${CARD}</test><test enabled="false">${classes("Gone")}</test>`,
      'preserve-order="false" parallel="methods"',
    );
    const { suites, warnings } = await read(xml);
    const [{ includedGroups, excludedGroups, preserveOrder, timeOut }, ...rest] = suites[0].tests;
    assert.deepEqual(
      [includedGroups, excludedGroups, preserveOrder, timeOut, rest],
      [["all", "ui", "web.*"], ["slow"], false, 50, []],
    );
    assert.deepEqual([suites[0].tests[0].parallel, warnings], ["methods", []]);
  });

  it("lets a test override how its suite runs in parallel", async () => {
    const tests = ["", 'parallel="FALSE"', 'parallel="true" thread-count="2"'].map(
      (own) => `<test ${own}>${CARD}</test>`,
    );
    const { suites } = await read(suite(tests.join(""), 'parallel="classes" thread-count="3"'));
    assert.deepEqual(
      suites[0].tests.map(({ parallel, threadCount }) => `${parallel} ${threadCount}`),
      ["classes 3", "none 3", "methods 2"],
    );
  });

  it.each([
    ['parallel="methods" thread-count="0"', 5, 1],
    [`parallel="methods" thread-count="$\{unknown}"`, 5, 1],
    [`parallel="methods" thread-count="$\{threads}"`, 7, 0],
    ['thread-count="many"', 5, 0],
  ])("with %s has %i threads, and warns only if a count matters", async (attributes, count, warned) => {
    const { suites, warnings } = await read(
      suite(`<test>${CARD}</test>`, attributes),
      {},
      {
        parameters: { threads: "7" },
      },
    );
    assert.deepEqual([suites[0].tests[0].threadCount, warnings.length], [count, warned]);
  });

  it("leaves out a Java library's reporter, but no other missing listener", async () => {
    const listing = (name) => suite(`<listeners><listener class-name="${name}"/></listeners><test>${CARD}</test>`);
    const { suites, warnings } = await read(listing("io.qameta.allure.testng.AllureTestNg"));
    assert.deepEqual(suites[0].listeners, []);
    assert.match(warnings.join(), /AllureTestNg is a Java reporter/);
    await assert.rejects(read(listing("com.acme.RetryListener")), /No file of the project declares the class/);
  });

  it("warns of an empty package, and runs the rest", async () => {
    const { files, warnings } = await read(test(`<packages><package name="acme.shpo"/></packages>${CARD}`));
    assert.equal(files.length, 1);
    assert.match(warnings.join(), /^testng.xml:2: The package "acme.shpo" has no test file.* Did you mean "shop"/);
  });

  it("runs included files first, once, with its parameters", async () => {
    const files = '<suite-file path="more/a.xml"/><suite-file path="./more/a.xml"/>';
    const xml = suite(`<parameter name="url" value="http://\${host}/\${other}"/><suite-files>${files}</suite-files>`);
    const { suites } = await read(
      xml,
      { "more/a.xml": test(CARD).replace('"S"', '"A"') },
      { parameters: { host: "h" } },
    );
    assert.deepEqual(
      suites.map(({ name }) => name),
      ["A", "S"],
    );
    assert.deepEqual(suites[0].tests[0].classes[0].parameters, { url: `http://h/\${other}` });
  });

  it("is read in the encoding that it marks", async () => {
    const xml = test(CARD).replace('"T"', '"Köln"');
    const marked = [
      Buffer.from(`\ufeff${xml}`, "utf16le"),
      Buffer.from(`<?xml version="1.0" encoding="ISO-8859-1"?>${xml}`, "latin1"),
    ];
    for (const bytes of marked) assert.equal((await read(bytes)).suites[0].tests[0].name, "Köln");
  });

  const mistakes = [
    [test(classes("acme.CratTest")), /^testng.xml:2: No file .* "acme.CratTest". Did you mean "CartTest"\?$/],
    [test(classes("Commented")), /declares the class "Commented"/],
    [test(classes("Quoted")), /declares the class "Quoted"/],
    [test(classes("CartTest")), /could be the class in test\/admin\/CartTest.ts or in test\/shop\/CartTest.ts/],
    [packages("acme.shpo"), /package "acme.shpo" has no test file.* Did you mean "shop"/],
    [test("<clases\n/>"), /^testng.xml:2: <clases> inside <test> is not part of a suite file. Did you mean "classes"/],
    [test("<method-selectors/>"), /<method-selectors> inside <test> is not supported/],
    [suite("", 'object-factory="X"'), /"object-factory" of <suite> is not supported/],
    [suite("<test/>", 'preserve-order="yes"'), /Write one of: true, false/],
    [suite("", 'junit="true"'), /junit="true" is not supported/],
    [suite('<parameter name="a"/>'), /<parameter> needs the attribute "value"/],
    [test('<groups><run><include name="*fast"/></run></groups>'), /"\*fast" is not a regular expression/],
    [suite('<test name="T"/>\n<test name="T"/>'), /^testng.xml:3: Another <test>/],
    [suite('<suite-files><suite-file path="testng.xml"/></suite-files>'), /includes this file in turn/],
    [suite('<suite-files><suite-file path="testn.xml"/></suite-files>'), /does not exist. Did you mean "testng.xml"/],
    [suite("<test>"), /testng.xml cannot be used: it is not well-formed XML \(line 3/],
    [`<!DOCTYPE suite [<!ENTITY more SYSTEM "support/log.ts">]>${suite("&more;")}`, /never expanded/],
    ["<project/>", /starts with <suite>, not <project>/],
    [suite(""), /names no class to run/],
  ];
  for (const [xml, message] of mistakes) {
    it(`is rejected with ${message.source}`, () => assert.rejects(read(xml), { name: "UsageError", message }));
  }
});
