import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { describe, it } from "specular";
import { library } from "../platform/host.ts";
import { withFiles } from "../platform/test-support.ts";
import { parseXml } from "../platform/xml.ts";
import { mapOf, renderReport } from "./formats.ts";

const RANGE = { start: { line: 1, column: 0 }, end: { line: 1, column: 5 } };
const mapWith = (path, name = "f") =>
  mapOf([
    {
      path,
      statementMap: { 0: RANGE },
      fnMap: { 0: { name, decl: RANGE, loc: RANGE, line: 1 } },
      branchMap: {},
      s: { 0: 1 },
      f: { 0: 1 },
      b: {},
    },
  ]);

// formats.ts relies on these facts, which the packages do not promise. package.json pins both versions for that reason.
describe("istanbul-lib-report", () => {
  it("has a getXMLWriter that needs no context, and whose writer escapes nothing", () => {
    const lines = [];
    const { getXMLWriter } = library("istanbul-lib-report").createContext({ coverageMap: mapWith("/a.ts") });
    const xml = getXMLWriter({ println: (line) => lines.push(line.trim()) });
    xml.openTag("a", { filename: "<&" });
    xml.inlineTag("b", undefined, "<&");
    assert.deepEqual(lines, ['<a filename="<&">', "<b><&</b>"]);
  });
});

describe("istanbul-reports", () => {
  for (const name of ["text", "lcovonly", "cobertura"]) {
    it(`writes ${name} only through four methods of the context's writer`, () =>
      withFiles({}, (dir) => {
        let text = "";
        const write = (part) => (text += part);
        const writer = { write, println: write, colorize: (part) => part, close() {} };
        const context = library("istanbul-lib-report").createContext({ coverageMap: mapWith(join(dir, "a.ts")), dir });
        const report = library("istanbul-reports").create(name, {});
        report.execute(Object.create(context, { writer: { value: { writeFile: () => writer } } }));
        assert.match(text, /a\.ts/);
        assert.deepEqual(readdirSync(dir), []);
      }));
  }

  it("escapes the names in Cobertura's XML but not the paths, so that each text ends up escaped once", () => {
    const texts = {};
    parseXml(renderReport(mapWith('/p<&/a&"b.ts', "f<&"), "cobertura", "/p<&"), ({ name, attributes, text }) => {
      texts[name] = { ...attributes, text };
      return false;
    });
    assert.deepEqual(
      [texts.source.text, texts.class.filename, texts.class.name, texts.method.name],
      ["/p<&", 'a&"b.ts', 'a&"b.ts', "f<&"],
    );
  });
});
