import { readFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import type { Node } from "oxc-parser";
import { Scope } from "../explain/rewrite/bindings.ts";
import { parse } from "../loader/compile/parse.ts";
import { decode } from "../loader/files.ts";
import { keyOf, unwrapped } from "../syntax/nodes.ts";
import { type CompilerHook, hookNamed } from "./compiler-hooks.ts";

/** What a module of the project does to set up a compiler, as far as its top-level statements show. */
export interface Registration {
  readonly hooks: readonly CompilerHook[];
  /** The variables that it sets. */
  readonly env: Readonly<Record<string, string>>;
  /** If so, the workers need not load it. */
  readonly doesNothingElse: boolean;
}

const BUILT_INS = /^(?:node:)?(?:module|url|path|process)$/;
/** The packages whose `register` or `install` function sets up a hook. */
const REGISTRARS = /^(?:ts-node|tsconfig-paths|source-map-support|tsx\/(?:cjs|esm)\/api)$/;
/** A part of the name of each hook in compiler-hooks.ts, and of each variable that the compilers read. */
const MAY_REGISTER =
  /register|ts-(?:node|mocha)|tsx|tsimp|es(?:build|no|m)\b|source-map-support|_NODE_|TSX_|(?:BABEL|NODE)_ENV/;

/** `folder` is the one in which the tests start. */
export function registrationIn(file: string, folder: string): Registration | undefined {
  const text = decode(readFileSync(file));
  if (!MAY_REGISTER.test(text)) return undefined;
  try {
    return new RegistrationReader(file, folder, parse({ file, text, format: "either" }).program).read();
  } catch (error) {
    // Loading the file reports its syntax errors.
    if (error instanceof SyntaxError) return undefined;
    throw error;
  }
}

class RegistrationReader {
  readonly #scope: Scope;
  readonly #hooks: CompilerHook[] = [];
  readonly #env: Record<string, string> = {};

  constructor(
    private readonly file: string,
    private readonly folder: string,
    private readonly program: Node & { type: "Program" },
  ) {
    this.#scope = new Scope(program, undefined, new Set());
  }

  read(): Registration {
    const known = this.program.body.map((statement) => this.#takeStatement(statement));
    return { hooks: this.#hooks, env: this.#env, doesNothingElse: this.#hooks.length > 0 && known.every(Boolean) };
  }

  /** Each of these notes what a node sets up, and returns whether that is all that it does. */
  #takeStatement(node: Node): boolean {
    if (node.type === "ImportDeclaration") return this.#takeModule(node.source.value);
    if (node.type === "ExpressionStatement") return this.#take(node.expression);
    if (node.type !== "VariableDeclaration") return node.type === "EmptyStatement";
    return node.declarations.map(({ init }) => !init || this.#take(init)).every(Boolean);
  }

  #takeModule(specifier: string): boolean {
    const hook = hookNamed(specifier);
    if (hook) this.#hooks.push(hook);
    return hook !== undefined || BUILT_INS.test(specifier) || REGISTRARS.test(specifier);
  }

  #take(expression: Node): boolean {
    const node = unwrapped(expression);
    const [module] = this.#exportAt(node);
    if (module !== undefined) return this.#takeModule(module);
    if (node.type === "AssignmentExpression") return node.operator === "=" && this.#takeVariable(node.left, node.right);
    if (this.#valueOf(node, 0) !== undefined) return true;
    if (node.type !== "CallExpression") return false;
    const [specifier = "", name = "default"] = this.#exportAt(node.callee);
    const argument = node.arguments[0] && this.#valueOf(node.arguments[0], 0);
    if (/^(?:node:)?module$/.test(specifier))
      return (
        name === "register" &&
        typeof argument === "string" &&
        hookNamed(argument) !== undefined &&
        this.#takeModule(argument)
      );
    const registers = REGISTRARS.test(specifier) && (name === "register" || name === "install");
    const hook = registers ? (hookNamed(`${specifier}/register`) ?? { compiler: "other" }) : hookNamed(specifier);
    if (hook) this.#hooks.push({ ...hook, options: typeof argument === "object" ? { ...argument } : {} });
    return hook !== undefined;
  }

  #takeVariable(target: Node, source: Node): boolean {
    if (target.type !== "MemberExpression" || target.object.type !== "MemberExpression") return false;
    const { object, property, computed } = target.object;
    const [name, value] = [keyOf(target.property, target.computed), this.#valueOf(source, 0)];
    const isVariable = keyOf(object, false) === "process" && keyOf(property, computed) === "env";
    if (!isVariable || name === undefined || value === undefined) return false;
    this.#env[name] = String(value);
    return true;
  }

  /** The module that an expression stands for, and the export of it, if it is one. */
  #exportAt(expression: Node, depth = 0): [specifier?: string | undefined, name?: string | undefined] {
    const node = unwrapped(expression);
    if (node.type === "CallExpression")
      return keyOf(node.callee, false) === "require" && node.arguments[0] ? [keyOf(node.arguments[0], true)] : [];
    if (node.type === "MemberExpression")
      return [this.#exportAt(node.object, depth)[0], keyOf(node.property, node.computed)];
    const { specifier, value, key } =
      (node.type === "Identifier" && depth < 8 && this.#scope.declarationOf(node.name)) || {};
    if (specifier) return [keyOf(specifier, true), key];
    const [module, name] = value ? this.#exportAt(value, depth + 1) : [];
    return [module, key ?? name];
  }

  /** The value of literals, and of the usual ways to build a path. `undefined` for anything else. */
  #valueOf(expression: Node, depth: number): unknown {
    const node = unwrapped(expression);
    const of = (child: Node | null) => (child && depth < 16 ? this.#valueOf(child, depth + 1) : undefined);
    const texts = (nodes: readonly Node[]) => {
      const values = nodes.map(of);
      return values.every((value) => typeof value === "string") ? values : undefined;
    };
    switch (node.type) {
      case "Literal":
        return node.value;
      case "Identifier":
        return node.name === "__dirname" ? dirname(this.file) : of(this.#scope.declarationOf(node.name)?.value ?? null);
      case "ArrayExpression":
        return node.elements.map(of);
      case "ObjectExpression":
        return Object.fromEntries(
          node.properties.flatMap((entry) =>
            entry.type === "Property" ? [[keyOf(entry.key, entry.computed), of(entry.value)]] : [],
          ),
        );
      case "BinaryExpression":
        return node.operator === "+" ? texts([node.left, node.right])?.join("") : undefined;
      case "TemplateLiteral": {
        const values = texts(node.expressions);
        return values && node.quasis.map(({ value }, at) => `${value.cooked}${values[at] ?? ""}`).join("");
      }
      case "CallExpression": {
        const [module = "", name] = this.#exportAt(node.callee);
        const parts = /^(?:node:)?path$/.test(module) ? texts(node.arguments) : undefined;
        if (name === "join") return parts && join(...parts);
        return name === "resolve" ? parts && resolve(this.folder, ...parts) : undefined;
      }
      default:
        return undefined;
    }
  }
}
