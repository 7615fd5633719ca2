import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { library } from "../../platform/host.ts";
import { HELPERS_FOLDER } from "../assets.ts";

export const HELPER_FILE = "java-helpers.ts";

const HEADER = `// What the converted tests need of Java, and JavaScript lacks. "specular migrate" adds to this file as needed.\n`;

interface Declaration {
  readonly name: string;
  readonly text: string;
  /** The names that it mentions, and the class that it extends. */
  readonly uses: readonly string[];
  readonly base?: string | undefined;
}

/** The names of the values and types that a node mentions, apart from those of members. */
function namesIn(node: unknown): string[] {
  if (typeof node !== "object" || node === null) return [];
  const { type, name, computed } = node as { type?: string; name: string; computed?: boolean };
  const parts = Object.entries(node).filter(([key]) => computed || (key !== "key" && key !== "property"));
  return [...(type === "Identifier" ? [name] : []), ...parts.flatMap(([, part]) => namesIn(part))];
}

function declarationsIn(source: string): Declaration[] {
  const { program } = library<typeof import("oxc-parser")>("oxc-parser").parseSync("helpers.ts", source);
  const found = new Map<string, Declaration>();
  let end = 0;
  for (const statement of program.body) {
    // A comment belongs to the declaration below it.
    const text = source.slice(end, statement.end).trim();
    end = statement.end;
    if (statement.type === "ImportDeclaration") {
      const from = statement.source.value.replace(/^\.\.\/.*/, "specular");
      for (const { local } of from.startsWith("./") ? [] : statement.specifiers)
        found.set(local.name, { name: local.name, text: `import { ${local.name} } from "${from}";`, uses: [] });
      continue;
    }
    const declaration = (statement.type === "ExportNamedDeclaration" && statement.declaration) || statement;
    const { id, superClass } = (
      declaration.type === "VariableDeclaration" ? declaration.declarations[0] : declaration
    ) as { id?: { name?: string }; superClass?: { name?: string } };
    if (!id?.name) continue;
    // An overloaded function has several declarations.
    const earlier = found.get(id.name);
    found.set(id.name, {
      name: id.name,
      text: earlier ? `${earlier.text}\n${text}` : text,
      uses: namesIn(declaration),
      base: superClass?.name,
    });
  }
  return [...found.values()];
}

let known: ReadonlyMap<string, Declaration> | undefined;

/** Every helper, by its name. */
export function allHelpers(): ReadonlyMap<string, Declaration> {
  known ??= new Map(
    readdirSync(HELPERS_FOLDER)
      .filter((file) => !file.includes(".test."))
      .sort()
      .flatMap((file) => declarationsIn(readFileSync(join(HELPERS_FOLDER, file), "utf8")))
      .map((declaration) => [declaration.name, declaration]),
  );
  return known;
}

/**
 * The text of the helper file, with the helpers of these names and whatever they need.
 * Tests from an earlier run may need what `existing` declares, so that stays as it is.
 */
export function helperFile(names: readonly string[], existing = ""): string {
  const helpers = allHelpers();
  const present = new Set(declarationsIn(existing).map(({ name }) => name));
  const wanted = new Set(names);
  for (const name of wanted)
    for (const used of present.has(name) ? [] : (helpers.get(name)?.uses ?? [])) wanted.add(used);
  const added: string[] = [];
  const add = (declaration: Declaration | undefined): void => {
    if (!declaration || present.has(declaration.name) || !wanted.has(declaration.name)) return;
    present.add(declaration.name);
    add(helpers.get(declaration.base ?? ""));
    added.push(declaration.text);
  };
  helpers.forEach(add);
  if (added.length === 0) return existing;
  const isImport = (text: string) => text.startsWith("import ");
  const kept = existing.replace(HEADER, "").trim();
  const head = `${HEADER}${added.filter(isImport).sort().join("\n")}`.trim() + (isImport(kept) ? "\n" : "\n\n");
  return `${head}${[kept, ...added.filter((text) => !isImport(text))].filter(Boolean).join("\n\n")}\n`;
}
