import { readdirSync } from "node:fs";
import { basename, extname, join, resolve, sep } from "node:path";
import { isPath } from "../../../loader/resolve/resolver.ts";
import { isFile, statOf } from "../../../platform/paths.ts";
import { memoize } from "../../../util/memoize.ts";
import { isTypeDeclaration, type Node } from "../../parse/node.ts";
import { Modules } from "../modules.ts";
import type { PortedCode, Program } from "../program.ts";
import { type ClassInfo, defineClass } from "../types.ts";
import { refineMembers } from "./refine.ts";
import { TsClasses } from "./ts-class.ts";

/** One --map: the package or class `from` now lives in the module or folder `to`. */
export interface Mapping {
  readonly from: string;
  readonly to: string;
}

interface Target extends Mapping {
  /** A package's name, or an absolute path. */
  readonly module: string;
  readonly isFolder: boolean;
  /** The files that declare it. There are none if it does not exist yet, or has no types. */
  readonly files: readonly string[];
}

export interface PortOptions {
  readonly root: string;
  readonly mappings: readonly Mapping[];
  /** Parses the Java declaration of a class under test, if it is at hand. */
  original(qualified: string): Node | undefined;
}

const SCRIPT = /(?<!\.test|\.spec)\.[cm]?[jt]sx?$/;
const plain = (file: string): string =>
  basename(file)
    .replace(/(?:\.d)?\.\w+$|[-_.]/g, "")
    .toLowerCase();

/** Finds the classes that --map names. */
export class Port implements PortedCode {
  readonly #modules: Modules;
  readonly #classes: TsClasses;
  readonly #targets: readonly Target[];
  readonly #javaNames = new Map<string, string>();
  #usesBigints: boolean | undefined;

  constructor(
    readonly options: PortOptions,
    readonly program: Program,
  ) {
    this.#modules = new Modules(options.root);
    this.#classes = new TsClasses(
      this.#modules,
      (name, scope, node) => this.#placeOf(name, scope.file, node),
      (info, members) => refineMembers(members, this.#originalOf(info)),
    );
    this.#targets = options.mappings.map((each) => this.#open(each)).sort((a, b) => b.from.length - a.from.length);
  }

  /** The mappings whose declarations cannot be read. */
  get unread(): Mapping[] {
    return this.#targets.filter(({ files }) => files.length === 0);
  }

  usesBigints(): boolean {
    this.#usesBigints ??= this.#targets
      .flatMap(({ files }) => files.flatMap((file) => [...this.#modules.filesBehind(file)]))
      .some((file) => /[:<,]\s*bigint\b/.test(this.#modules.textOf(file)));
    return this.#usesBigints;
  }

  classNamed(qualified: string, isCertain: boolean): ClassInfo | undefined {
    const target = this.#targetOf(qualified);
    if (!target) return undefined;
    const found = this.#seen(qualified);
    if (found || !isCertain) return found;
    const name = qualified.replace(/.*\./, "");
    if (target.files.length === 0) return opaqueClass(qualified, moduleOf(target, qualified), [name]);
    return defineClass({ name, qualified, origin: "missing", kind: "class", problem: `the port has no ${name}` });
  }

  classCalled(name: string): ClassInfo | undefined {
    return this.#targets
      .filter(({ files, from }) => files.length > 0 && !/[A-Z]/.test(from))
      .map(({ from }) => this.#seen(inPackage(from, name)))
      .find((info) => info?.path?.length);
  }

  #targetOf(qualified: string): Target | undefined {
    return this.#targets.find(({ from }) =>
      from === "*" ? !qualified.includes(".") : `${qualified}.`.startsWith(`${from}.`),
    );
  }

  readonly #seen = memoize((qualified: string): ClassInfo | undefined => {
    const target = this.#targetOf(qualified) as Target;
    if (target.files.length === 0) return this.#original(qualified);
    const name = qualified.replace(/.*\./, "");
    const folder = below(target, qualified).slice(0, -1).join(sep);
    const rank = (file: string) =>
      Number(plain(file) === plain(name)) * 2 + Number(file.includes(`${folder}${sep}${basename(file)}`));
    for (const file of [...target.files].sort((a, b) => rank(b) - rank(a))) {
      const isOwnFile = plain(file) === plain(name) || target.from === qualified;
      if (target.isFolder && !isOwnFile && !this.#modules.textOf(file).includes(name)) continue;
      const module = isPath(target.to) ? runnable(file) : target.module;
      const named = this.#modules.exportOf(file, name);
      const fallback = named ?? this.#modules.exportOf(file, "default");
      if (fallback && (named || isOwnFile || fallback.name === name)) {
        const info = this.#classes.classOf(fallback);
        this.#javaNames.set(info.qualified, qualified);
        return this.#exported(info, module, [named ? name : `default ${name}`], file);
      }
      // A class of static methods may have become a module of functions.
      const scope = this.#modules.scopeOf(file);
      if (!isOwnFile || scope.exported.size === 0) continue;
      const body = [...scope.exported.keys()].flatMap((each) => scope.declared.get(each) ?? []);
      return {
        ...this.#classes.define(name, scope, [{ type: "TSModuleDeclaration", body: { body } } as never]),
        module,
        path: [],
      };
    }
    return undefined;
  });

  #placeOf(name: string, file: string, node: unknown): Pick<ClassInfo, "module" | "path"> {
    const exports = (each: string, as = name) => this.#modules.exportOf(each, as)?.nodes[0] === node;
    const installed = this.#targets.find(({ to, files }) => !isPath(to) && files.some((each) => exports(each)));
    if (installed) return { module: installed.module, path: [name] };
    if (file.includes("node_modules")) return { path: [] };
    return {
      module: runnable(file),
      path: exports(file) ? [name] : exports(file, "default") ? [`default ${name}`] : [],
    };
  }

  /** A class as the output imports it. A member class may have moved to the top of its module. */
  #exported(info: ClassInfo, module: string, path: readonly string[], file: string): ClassInfo {
    const nested = memoize((name: string) => {
      const member = info.nested(name);
      if (member) return this.#exported(member, module, [...path, name], file);
      const isField = info.members().fields.some((field) => field.name === name);
      const moved = isField ? undefined : [info.name + name, name].find((each) => this.#modules.exportOf(file, each));
      const declaration = moved && this.#modules.exportOf(file, moved);
      return declaration ? this.#exported(this.#classes.classOf(declaration), module, [moved], file) : undefined;
    });
    return { ...info, module, path, nested };
  }

  #originalOf(info: ClassInfo): ClassInfo | undefined {
    const names = [
      this.#javaNames.get(info.qualified) ?? [],
      this.#targets.map(({ from }) => inPackage(from, info.name)),
    ].flat();
    return names
      .filter((name) => this.#targetOf(name))
      .map(this.#original)
      .find(Boolean);
  }

  readonly #original = memoize((qualified: string): ClassInfo | undefined => {
    const root = this.options.original(qualified);
    const declaration = root?.children.find(
      (each) => isTypeDeclaration(each) && `.${qualified}`.endsWith(`.${each.get("name").text}`),
    );
    if (!root || !declaration) return undefined;
    const module = moduleOf(this.#targetOf(qualified) as Target, qualified);
    this.program.add(root, {
      origin: "port",
      place: (node, outer) => ({ module, path: [...(outer?.path ?? []), node.find("name")?.text ?? ""] }),
    });
    return this.program.classOf(declaration);
  });

  #open(mapping: Mapping): Target {
    const { root } = this.options;
    const path = resolve(root, mapping.to);
    // "src/shop.ts" is a path too, if it exists.
    const to = !isPath(mapping.to) && statOf(path) ? `./${mapping.to}` : mapping.to;
    const module = isPath(to) ? path : to;
    if (isPath(to) && statOf(path)?.isDirectory()) {
      const names = readdirSync(path, { recursive: true }) as string[];
      const files = names
        .filter((name) => SCRIPT.test(name) && !name.includes("node_modules"))
        .map((name) => join(path, name));
      return { ...mapping, to, module, isFolder: true, files: files.filter(isFile).sort() };
    }
    const file = this.#modules.resolve(module, join(root, "index.ts"));
    return { ...mapping, to, module, isFolder: isPath(to) && !file && extname(path) === "", files: file ? [file] : [] };
  }
}

const runnable = (file: string): string => file.replace(/\.d\.([cm]?)ts$/, ".$1js");

const inPackage = (from: string, name: string): string => (from === "*" ? name : `${from}.${name}`);

/** The packages between a mapped one and a class, and the class's name. */
function below({ from }: Target, qualified: string): string[] {
  return qualified.split(".").slice(from === "*" ? 0 : from === qualified ? -1 : from.split(".").length);
}

/** Where a class that we cannot see will be. */
const moduleOf = (target: Target, qualified: string): string =>
  target.isFolder ? `${join(target.module, ...below(target, qualified))}.ts` : target.module;

function opaqueClass(qualified: string, module: string, path: readonly string[]): ClassInfo {
  const nested = memoize((name: string) =>
    /^[A-Z].*[a-z]/.test(name) ? opaqueClass(`${qualified}.${name}`, module, [...path, name]) : undefined,
  );
  return defineClass(
    { name: path.at(-1) as string, qualified, origin: "port", kind: "class", module, path, isOpaque: true },
    { nested },
  );
}
