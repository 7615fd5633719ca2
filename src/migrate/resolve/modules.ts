import type { Node as Syntax } from "oxc-parser";
import { Resolver } from "../../loader/resolve/resolver.ts";
import { TypeFiles } from "../../loader/symbols/type-files.ts";
import { library } from "../../platform/host.ts";
import { isFile } from "../../platform/paths.ts";
import { memoize } from "../../util/memoize.ts";

/** The statements of a TypeScript file or namespace, by the names that they declare. */
export interface Scope {
  readonly file: string;
  readonly parent: Scope | undefined;
  readonly statements: readonly Syntax[];
  readonly declared: Map<string, Syntax[]>;
  /** For an imported name: its module, and its name there. */
  readonly imported: Map<string, readonly [string, string]>;
  /** For an exported name: its module if it comes from another, and its name there or here. */
  readonly exported: Map<string, readonly [string | undefined, string]>;
  readonly stars: string[];
}

/** All that declares one name, such as a class and the namespace that is merged with it. */
export interface Declaration {
  readonly name: string;
  readonly scope: Scope;
  readonly nodes: readonly Syntax[];
}

export const nameOfKey = (key: Syntax | null | undefined): string | undefined =>
  key?.type === "Identifier" ? key.name : key?.type === "Literal" ? String(key.value) : undefined;

export function scopeOf(statements: readonly Syntax[], file: string, parent?: Scope): Scope {
  const scope: Scope = {
    file,
    parent,
    statements,
    declared: new Map(),
    imported: new Map(),
    exported: new Map(),
    stars: [],
  };
  const declare = (node: Syntax): string[] => {
    if (node.type === "VariableDeclaration") return node.declarations.flatMap(declare);
    if (node.type === "VariableDeclarator" && node.id.type === "ObjectPattern") {
      return node.id.properties.flatMap((each) =>
        each.type === "Property" ? declare({ ...node, id: each.value as never, init: null }) : [],
      );
    }
    const name = "id" in node ? nameOfKey(node.id as Syntax) : undefined;
    if (name === undefined) return [];
    scope.declared.set(name, [...(scope.declared.get(name) ?? []), node]);
    return [name];
  };
  for (const statement of statements) {
    if (statement.type === "ImportDeclaration") {
      for (const each of statement.specifiers) {
        const name = each.type === "ImportSpecifier" ? nameOfKey(each.imported) : "default";
        scope.imported.set(each.local.name, [statement.source.value, name as string]);
      }
    } else if (statement.type === "ExportAllDeclaration") {
      if (!statement.exported) scope.stars.push(statement.source.value);
    } else if (statement.type === "ExportNamedDeclaration") {
      for (const name of statement.declaration ? declare(statement.declaration) : [])
        scope.exported.set(name, [undefined, name]);
      for (const each of statement.specifiers)
        scope.exported.set(nameOfKey(each.exported) as string, [
          statement.source?.value,
          nameOfKey(each.local) as string,
        ]);
    } else if (statement.type === "ExportDefaultDeclaration") {
      const name = nameOfKey(statement.declaration) ?? declare(statement.declaration)[0];
      if (name) scope.exported.set("default", [undefined, name]);
    } else declare(statement);
  }
  return scope;
}

/** Reads the ported code's files, and follows their imports and exports. */
export class Modules {
  readonly #files: TypeFiles;
  readonly #resolver: Resolver;

  constructor(root: string) {
    this.#resolver = new Resolver(root);
    this.#files = new TypeFiles(this.#resolver);
  }

  /** The file that declares a module: TypeScript if there is any, and otherwise the project's own JavaScript. */
  resolve(specifier: string, from: string): string | undefined {
    const typed = this.#files.resolve(specifier, from);
    const target = typed ? undefined : this.#resolver.resolveImport(specifier, from);
    return typed ?? (target?.kind === "source" && isFile(target.id) ? target.id : undefined);
  }

  textOf(file: string): string {
    return this.#files.textOf(file);
  }

  readonly scopeOf: (file: string) => Scope = memoize((file: string) => {
    const { program } = library<typeof import("oxc-parser")>("oxc-parser").parseSync(file, this.textOf(file));
    return scopeOf(program.body, file);
  });

  /** A file and those that it re-exports from. */
  filesBehind(file: string): Set<string> {
    const files = new Set([file]);
    for (const each of files) {
      const { stars, exported } = this.scopeOf(each);
      for (const specifier of [...stars, ...[...exported.values()].flatMap(([from]) => from ?? [])])
        files.add(this.resolve(specifier, each) ?? file);
    }
    return files;
  }

  exportOf(file: string | undefined, name: string, seen = new Set<string>()): Declaration | undefined {
    if (file === undefined || seen.has(`${file} ${name}`)) return undefined;
    seen.add(`${file} ${name}`);
    const scope = this.scopeOf(file);
    const [from, inner] = scope.exported.get(name) ?? [];
    if (inner !== undefined)
      return from ? this.exportOf(this.resolve(from, file), inner, seen) : this.lookUp(scope, inner, seen);
    for (const star of scope.stars) {
      const found = this.exportOf(this.resolve(star, file), name, seen);
      if (found) return found;
    }
    return undefined;
  }

  /** What a name means inside a scope. */
  lookUp(scope: Scope, name: string, seen = new Set<string>()): Declaration | undefined {
    const nodes = scope.declared.get(name);
    if (nodes) return { name, scope, nodes };
    const [from, exported = ""] = scope.imported.get(name) ?? [];
    if (from) return this.exportOf(this.resolve(from, scope.file), exported, seen);
    return scope.parent && this.lookUp(scope.parent, name, seen);
  }
}
