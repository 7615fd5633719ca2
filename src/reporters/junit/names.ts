import { fnv1a } from "../../util/fnv.ts";
import { cut, forXml, MAX_NAME, MAX_TEXT } from "../text.ts";

/** A short digest (FNV-1a) that tells apart texts whose shortened forms are alike. */
export function digest(text: string): string {
  return (fnv1a(text) >>> 0).toString(16).padStart(8, "0");
}

/** A name that XML can hold: clean, bounded and not blank. */
export function xmlName(text: string): string {
  const clean = forXml(cut(text, MAX_TEXT));
  if (clean.length > MAX_NAME) return `${cut(clean, MAX_NAME - 100)} #${digest(text)}`;
  return clean.trim() === "" ? "(unnamed)" : clean;
}

/** `dir.file.Suite`. Jenkins reads every dot as the end of a package, so those within a part become underscores. */
export function classnameOf(file: string, suite: string): string {
  const path = file.replace(/\.\w+$/, "").split("/");
  const parts = [...path.filter((part) => !/^\.{0,2}$/.test(part)), suite];
  return parts.map((part) => xmlName(part).replaceAll(".", "_")).join(".");
}
