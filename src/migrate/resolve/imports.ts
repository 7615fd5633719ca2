import type { Node } from "../parse/node.ts";

/** What the head of a Java file declares. */
export interface FileHead {
  readonly packageName: string;
  /** Qualified names by simple name. A static import may name a class too. */
  readonly single: ReadonlyMap<string, string>;
  /** The packages and classes that are imported with `*`. */
  readonly wildcards: readonly string[];
  /** The class and the member of each static import, with those by `*` last. */
  readonly statics: readonly (readonly [owner: string, member: string])[];
}

const dotted = (node: Node): string =>
  node.kind === "scoped_identifier" ? node.children.map(dotted).join(".") : node.text;

export function headOf(root: Node): FileHead {
  const single = new Map<string, string>();
  const wildcards: string[] = [];
  const statics: [string, string][] = [];
  for (const declaration of root.ofKind("import_declaration")) {
    const name = dotted(declaration.at(0));
    const isStatic = /^import\s+static\b/.test(declaration.text);
    const dot = name.lastIndexOf(".");
    if (declaration.child("asterisk")) {
      wildcards.push(name);
      if (isStatic) statics.push([name, "*"]);
    } else if (isStatic) statics.unshift([name.slice(0, dot), name.slice(dot + 1)]);
    else single.set(name.slice(dot + 1), name);
  }
  const declared = root.child("package_declaration")?.at(-1);
  return { packageName: declared ? dotted(declared) : "", single, wildcards, statics };
}
