import { posix } from "node:path";
import { UsageError } from "../model/errors.ts";
import { didYouMean } from "../model/spelling.ts";
import type { XmlElement } from "../platform/xml.ts";
import type { DateSystem } from "./dates.ts";
import { quoted } from "./errors.ts";
import { Archive, descendants, localName } from "./xlsx-archive.ts";
import { type CellContext, numberFormatOf, textIn } from "./xlsx-cell.ts";

/** One sheet of a workbook, and the shared parts that its cells refer to. */
export interface Workbook extends CellContext {
  readonly archive: Archive;
  readonly sheetName: string;
  readonly sheetPath: string;
}

interface Relation {
  readonly id: string | undefined;
  /** The last word of its type, which the transitional and the strict format share. */
  readonly type: string;
  readonly path: string;
}

export function openWorkbook(file: string, wanted: string | number | undefined): Workbook {
  const archive = new Archive(file);
  const path = relationsOf(archive, "").find(({ type }) => type === "officeDocument")?.path;
  const root = path?.endsWith(".xml") ? archive.xml(path) : undefined;
  if (!path || !root || localName(root.name) !== "workbook") throw archive.otherFormat();
  const relations = relationsOf(archive, path);
  const part = (wantedType: string) => relations.find(({ type }) => type === wantedType)?.path ?? "";

  const sheets = descendants(root, "sheets", "sheet").flatMap(({ attributes }) => {
    const id = Object.entries(attributes).find(([name]) => name.endsWith(":id"))?.[1];
    const { type, path = "" } = relations.find((relation) => relation.id === id) ?? {};
    const isHidden = (attributes.state ?? "visible") !== "visible";
    return type === "chartsheet" ? [] : [{ name: attributes.name ?? "", path, isHidden }];
  });
  const sheet = chooseSheet(archive, sheets, wanted);

  const strings: string[] = [];
  archive.xml(
    part("sharedStrings"),
    (element) => localName(element.name) === "si" && strings.push(textIn(element)) > 0,
  );
  const isSet = (element: string, attribute: string) =>
    /^(?:1|true)$/.test(descendants(root, element)[0]?.attributes[attribute] ?? "");
  const dateSystem: DateSystem = isSet("workbookPr", "date1904") ? 1904 : 1900;
  return {
    archive,
    sheetName: sheet.name,
    sheetPath: sheet.path,
    strings,
    formats: formatsIn(archive.xml(part("styles"))),
    dateSystem,
    awaitsCalculation: isSet("calcPr", "fullCalcOnLoad"),
  };
}

function relationsOf(archive: Archive, owner: string): Relation[] {
  const folder = posix.dirname(`/${owner}`);
  const root = archive.xml(posix.join(folder, "_rels", `${posix.basename(owner)}.rels`).slice(1));
  return descendants(root, "Relationship").map(({ attributes: { Id, Type = "", Target = "" } }) => ({
    id: Id,
    type: posix.basename(Type),
    path: posix.resolve(folder, Target).slice(1),
  }));
}

function chooseSheet<S extends { name: string; isHidden: boolean }>(
  archive: Archive,
  sheets: readonly S[],
  wanted: string | number | undefined,
): S {
  if (sheets.length === 0) throw archive.damaged("it lists no sheet");
  // Excel does not tell the names of sheets apart by their case.
  const fold = (name: string) => name.normalize().toLowerCase();
  const sheet =
    typeof wanted === "string"
      ? sheets.find(({ name }) => fold(name) === fold(wanted))
      : sheets[
          wanted ??
            Math.max(
              sheets.findIndex(({ isHidden }) => !isHidden),
              0,
            )
        ];
  if (sheet) return sheet;
  const names = sheets.map(({ name }) => name);
  const [what, hint] =
    typeof wanted === "string" ? [quoted(wanted), didYouMean(wanted, names)] : [wanted, " The first is sheet 0."];
  throw new UsageError(`${archive.name} has no sheet ${what}. It has ${names.map(quoted).join(", ")}.${hint}`);
}

function formatsIn(styles: XmlElement | undefined): Workbook["formats"] {
  const custom = descendants(styles, "numFmts", "numFmt");
  const codes = new Map(custom.map(({ attributes }) => [attributes.numFmtId, attributes.formatCode]));
  return descendants(styles, "cellXfs", "xf").map(({ attributes: { numFmtId } }) =>
    numberFormatOf(Number(numFmtId), codes.get(numFmtId)),
  );
}
