import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { isTypeDeclaration, type Node } from "./parse/node.ts";
import { HELPER_FILE } from "./print/helper-file.ts";
import { layout } from "./print/layout.ts";
import { HELPERS, helper, link } from "./print/references.ts";
import { headOf } from "./resolve/imports.ts";
import { inherits } from "./resolve/members.ts";
import { type Mapping, Port, type PortOptions } from "./resolve/port/port.ts";
import { type Placement, Program } from "./resolve/program.ts";
import type { Method } from "./resolve/types.ts";
import { settleChoices } from "./translate/core/choices.ts";
import { Context, type FileState, type Needs } from "./translate/core/context.ts";
import { safeClassName } from "./translate/core/names.ts";
import { declarationsIn, translateFile } from "./translate/declarations/file.ts";
import { isTest } from "./translate/declarations/tests.ts";
import { Reach } from "./translate/reach.ts";
import { TRANSLATORS } from "./translate/translators.ts";

export interface ConvertedFile {
  readonly source: string;
  readonly path: string;
  readonly text: string;
  /** The helpers that it imports. */
  readonly helpers: readonly string[];
  /** For each test method, why it is pending. */
  readonly tests: readonly (readonly string[])[];
  /** The exported classes that have tests to run. */
  readonly testClasses: readonly string[];
}

/** Where the file of a Java source goes. A package's parts are identifiers, so none can lead out of `out`. */
export function outputPath(root: Node, out: string): string {
  return join(out, ...headOf(root).packageName.split("."), `${basename(root.source.path).replace(/\.java$/i, "")}.ts`);
}

/** Each named class is an export of its file. Two that have one name get their outer classes' names before it. */
function placementIn(root: Node, module: string): Placement {
  const all = declarationsIn(root);
  const nameOf = (node: Node): string => {
    const name = node.get("name").text;
    const outer = node.above(isTypeDeclaration);
    return outer && all.some((each) => each !== node && each.get("name").text === name)
      ? nameOf(outer) + name
      : safeClassName(name);
  };
  return { origin: "source", place: (node) => (all.includes(node) ? { module, path: [nameOf(node)] } : {}) };
}

interface Draft {
  readonly file: FileState;
  readonly head: string[];
  readonly body: string[];
}

/** Converts parsed Java files, which may use each other. */
export class Conversion {
  readonly #program: Program;
  readonly #needs = new Map<Node, Needs>();
  readonly #asyncMethods = new Set<Node>();
  readonly #drafts = new Map<Node, Draft>();
  #port!: Port;
  #reach: Reach | undefined;

  constructor(
    roots: readonly Node[],
    readonly out: string,
    port: PortOptions,
  ) {
    this.#program = new Program((program) => (this.#port = new Port(port, program)));
    for (const root of roots) this.#program.add(root, placementIn(root, outputPath(root, out)));
  }

  get unreadMappings(): Mapping[] {
    return this.#port.unread;
  }

  translate(root: Node): void {
    const file: FileState = {
      program: this.#program,
      translators: TRANSLATORS,
      printed: new Set(),
      names: new Set(),
      needs: new Map(),
      asyncMethods: this.#asyncMethods,
    };
    this.#drafts.set(root, { file, ...translateFile(file, root) });
    for (const [node, needs] of file.needs) this.#needs.set(node, needs);
  }

  /** Call this when all files are translated, and before any is printed. */
  finish(): void {
    // A method turns out to be async only when it is translated. Its callers must then await it, and so on.
    const settled = new Set<Node>();
    while (settled.size < this.#asyncMethods.size) {
      const fresh = [...this.#asyncMethods].filter((each) => !settled.has(each));
      for (const each of fresh) settled.add(each);
      for (const [root, { file }] of [...this.#drafts]) {
        if ([...file.needs.values()].some(({ uses }) => fresh.some((each) => uses.has(each)))) this.translate(root);
      }
    }
    this.#reach = new Reach(this.#program, this.#needs, [...this.#drafts.keys()]);
  }

  print(root: Node): ConvertedFile {
    const { file, head, body } = this.#drafts.get(root) as Draft;
    this.#drafts.delete(root);
    const cx = Context.of(file);
    const classes = declarationsIn(root).map(this.#program.classOf);
    const testsOf = (info: (typeof classes)[number]): Method[] =>
      info.members().methods.filter((method) => isTest(cx, method));
    const reach = this.#reach as Reach;
    const members = new Map([...file.needs.keys()].map((node) => [node.start, node]));
    const code = settleChoices(body.join("\n\n"), (offset) => {
      const guard = reach.guardOf(members.get(offset) as Node);
      return guard && helper(guard);
    });

    const path = outputPath(root, this.out);
    const linked = link(code, path, file.names, (module) =>
      specifier(path, module === HELPERS ? join(this.out, HELPER_FILE) : module),
    );
    const isEmpty = classes.length === 0;
    const text = layout(
      [head.join("\n"), linked.imports.join("\n"), linked.code, isEmpty ? "export {};" : ""].join("\n\n"),
    );
    const testClasses = classes.filter(
      (info) =>
        info.kind === "class" &&
        !info.node?.has("abstract") &&
        inherits(info, (each) => each.origin === "source" && testsOf(each).length > 0),
    );
    return {
      source: root.source.path,
      path,
      text,
      helpers: linked.helpers,
      tests: classes.flatMap(testsOf).map((test) => reach.reasonsOf(test)),
      testClasses: testClasses.map(({ path }) => path?.[0] as string),
    };
  }
}

function specifier(from: string, module: string): string {
  if (!isAbsolute(module)) return module;
  const path = relative(dirname(from), module).replaceAll(sep, "/");
  return path.startsWith("../") ? path : `./${path}`;
}
