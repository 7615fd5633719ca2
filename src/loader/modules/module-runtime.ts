import { dirname } from "node:path";
import { pathToFileURL } from "node:url";
import { argumentType, type Class, type ParameterFacts, recordFacts } from "../../model/source-facts.ts";
import { NodeModule } from "../../platform/node-module.ts";
import { type ClassRecord, type ModuleInfo, memberKey, RUNTIME, unwrap } from "../compile/compiled-file.ts";
import type { Runnable } from "../scripts.ts";
import type { EsModule } from "./es-module.ts";
import { hasInitializers } from "./standard-decorators.ts";
import { swcHelper } from "./swc-helpers.ts";

/** What a running file needs from the loader. */
export interface RuntimeHost {
  importFrom(from: string, specifier: string, type: string | undefined, module: () => NodeJS.Module): Promise<unknown>;
  urlOf(specifier: string, from: string): string;
  /** Makes the `module` of a file, and its `require`. */
  moduleFor(file: string, parent?: NodeJS.Module): NodeJS.Module;
  requireOf(module: NodeJS.Module): NodeJS.Require;
  /** More members for `import.meta`. */
  metaOf?(file: string): object;
  onClass?: ((type: Class, file: string) => void) | undefined;
}

/** Whether compiled code may reach its `require`. Its first line only names the wrapper's parameters. */
const mayRequire = (code: string): boolean =>
  ["require", "eval", "arguments"].some((word) => code.includes(word, code.indexOf("\n")));

/** What compiled code calls in the place of the syntax that the compilers took out. One for each module instance. */
export class ModuleRuntime {
  readonly helper: (path: string) => unknown = swcHelper;
  /** The object that the file puts its exports in, whatever becomes of `module.exports`. */
  readonly exports: unknown;
  readonly #host: RuntimeHost;
  readonly #file: string;
  readonly #info: ModuleInfo;
  readonly #esModule: EsModule | undefined;
  #module: NodeJS.Module | undefined;
  #meta: object | undefined;

  constructor(
    host: RuntimeHost,
    file: string,
    info: ModuleInfo,
    module: NodeJS.Module | undefined,
    esModule?: EsModule,
  ) {
    this.#host = host;
    this.#file = file;
    this.#info = info;
    this.#module = module;
    this.#esModule = esModule;
    this.exports = esModule?.namespace ?? module?.exports;
  }

  get module(): NodeJS.Module {
    this.#module ??= this.#host.moduleFor(this.#file);
    return this.#module;
  }

  get meta(): object {
    this.#meta ??= Object.assign(Object.create(null), this.#host.metaOf?.(this.#file), {
      dirname: dirname(this.#file),
      filename: this.#file,
      main: false,
      resolve: (specifier: string) => this.#host.urlOf(String(specifier), this.#file),
      url: pathToFileURL(this.#file).href + (this.#esModule?.suffix ?? ""),
    }) as object;
    return this.#meta;
  }

  bind(setters: EsModule["setters"], hoisted: EsModule["hoisted"]): void {
    const module = this.#esModule as EsModule;
    module.setters = setters;
    module.hoisted = hoisted;
  }

  async import(specifier: unknown, options?: { with?: { type?: string } }): Promise<unknown> {
    return this.#host.importFrom(this.#file, `${specifier}`, options?.with?.type, () => this.module);
  }

  /** Gives a function that records the facts of a class. It serves as a class decorator in both modes. */
  registering(index: number, typeValues?: TypeValues): (type: Class) => void {
    return (type) => {
      const { line, name, abstract, members, isInert } = this.#info.classes[index] as ClassRecord;
      if (name) Object.defineProperty(type, "name", { value: name, configurable: true });
      const facts = typeValues ? withTypeValues(members, typeValues) : members;
      recordFacts(type, {
        file: this.#file,
        line,
        abstract,
        isInert: isInert === true && !hasInitializers(type),
        member: (name, isStatic) => facts[memberKey(name, isStatic)],
      });
      this.#host.onClass?.(type, this.#file);
    };
  }

  /**
   * Gives a decorator that records the `design:` metadata of a class or member, even if it stands on a parameter.
   * Compiled code may pass a second argument, which only keeps swc from dropping an import.
   */
  metadata(entries: Readonly<Record<string, unknown>>): (target: object, key?: string | symbol) => void {
    const { metadata } = Reflect as {
      metadata?(name: string, value: unknown): (target: object, key?: unknown) => void;
    };
    return (target, key) => {
      for (const [name, value] of Object.entries(entries)) metadata?.(`design:${name}`, value)(target, key);
    };
  }

  /** The class that a type names, for metadata. There is none yet in an import cycle, and none for an interface. */
  constructorOr(read: () => unknown, otherwise: unknown): unknown {
    try {
      const value = read();
      return typeof value === "function" && value.prototype ? value : otherwise;
    } catch {
      return otherwise;
    }
  }

  /** Keeps the value of an assignment while a second argument exports it. */
  first(value: unknown): unknown {
    return value;
  }

  /**
   * Runs a file through `module._compile` if that is what its module was made for. rewire makes such a module, outside
   * the cache, to add code that reaches the file's variables. `reach` is called in the place of each `yield`.
   */
  compileIfRewired(runnable: Runnable, reach?: (value: unknown) => void): boolean {
    const module = this.module as NodeJS.Module & { _compile(code: string, file: string): void };
    if (!Object.hasOwn(module, "_compile") || NodeModule._cache[this.#file] === module) return false;
    Object.defineProperty(module, RUNTIME, { value: [this, reach] });
    const strict = runnable.info.kind === "commonjs" ? '"use strict";' : "";
    module._compile(
      `${strict}var[${RUNTIME},__reach__]=module.${RUNTIME};${unwrap(runnable, "__reach__")}`,
      this.#file,
    );
    return true;
  }

  /** Calls a wrapper with the names that CommonJS has in scope. */
  callAsCommonJs({ code, wrapper }: Runnable): unknown {
    const { module } = this;
    // Making one takes long, and most compiled TypeScript has no use for it.
    const require = mayRequire(code) ? this.#host.requireOf(module) : undefined;
    return wrapper.call(module.exports, this, module.exports, require, module, this.#file, dirname(this.#file));
  }
}

type TypeValues = Readonly<Record<string, () => unknown>>;

function withTypeValues(members: ClassRecord["members"], values: TypeValues): ClassRecord["members"] {
  const complete = (parameter: ParameterFacts): ParameterFacts => {
    const name = argumentType(parameter) ?? "";
    return Object.hasOwn(values, name) ? { ...parameter, typeAsValue: values[name] } : parameter;
  };
  return Object.fromEntries(
    Object.entries(members).map(([key, facts]) => {
      const outline = facts.outline && { outline: { ...facts.outline, typeAsValue: values[key] } };
      const ofField = facts.type && Object.hasOwn(values, facts.type) && { typeAsValue: values[facts.type] };
      return [key, { ...facts, parameters: facts.parameters.map(complete), ...outline, ...ofField }];
    }),
  );
}
