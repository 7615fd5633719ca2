import { sep } from "node:path";
import type { CoverageMap, FileCoverageData } from "istanbul-lib-coverage";
import type { Context, XmlWriter } from "istanbul-lib-report";
import { library } from "../platform/host.ts";
import type { Palette } from "../reporters/console/palette.ts";
import { escapeMarkup, forXml, oneLine } from "../reporters/text.ts";
import type { FileFormat } from "./folder.ts";

const COLOURS = { low: "red", medium: "yellow", high: "green" } as const;

/** No format has a way to spell a line break or a control character in a path, so those are written out. */
export function mapOf(files: readonly FileCoverageData[]): CoverageMap {
  const map = library<typeof import("istanbul-lib-coverage")>("istanbul-lib-coverage").createCoverageMap();
  for (const file of files) map.addFileCoverage({ ...file, path: printable(file.path) });
  return map;
}

const printable = (path: string) => forXml(oneLine(path, Number.POSITIVE_INFINITY));
const slashed = (path: string) => path.replaceAll(sep, "/");

export function renderTable(map: CoverageMap, width: number, paint: Palette): string {
  return render(map, "text", { maxCols: width }, paint);
}

/** The content of a report file. Its paths are relative to `root`, and have forward slashes as those of git do. */
export function renderReport(map: CoverageMap, format: FileFormat, root: string): string {
  return render(map, format === "lcov" ? "lcovonly" : format, { projectRoot: printable(root) });
}

/** Istanbul would write straight to a file or to stdout, so it is given a writer that only collects. */
function render(coverageMap: CoverageMap, name: "text" | "lcovonly" | "cobertura", options: object, paint?: Palette) {
  let text = "";
  const writer = {
    write(part: string) {
      text += part;
    },
    println: (line: string) => writer.write(`${line.startsWith("SF:") ? slashed(line) : line}\n`),
    colorize: (part: string, level: keyof typeof COLOURS) => paint?.[COLOURS[level]](part) ?? part,
    close() {},
  };
  const context = library<typeof import("istanbul-lib-report")>("istanbul-lib-report").createContext({ coverageMap });
  // The package's declarations misspell this method.
  const { getXMLWriter } = context as unknown as { getXMLWriter(content: object): XmlWriter };
  const xml = escaping(getXMLWriter(writer));
  const collecting: Context = Object.create(context, {
    writer: { value: { writeFile: () => writer } },
    getXMLWriter: { value: () => xml },
  });
  library<typeof import("istanbul-reports")>("istanbul-reports").create(name, options).execute(collecting);
  return text;
}

/** Istanbul escapes the names in Cobertura's XML, but not the paths. */
function escaping(xml: XmlWriter): XmlWriter {
  return Object.assign(Object.create(xml), {
    openTag(name: string, attributes?: { filename?: string }) {
      const filename = attributes?.filename;
      xml.openTag(name, filename ? { ...attributes, filename: escapeMarkup(slashed(filename)) } : attributes);
    },
    inlineTag: (name: string, attributes?: object, content?: string) =>
      xml.inlineTag(name, attributes, content && escapeMarkup(content)),
  });
}
