import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join, resolve } from "node:path";
import { exposeWindow } from "../../dom/globals.ts";
import { openWindow } from "../../dom/window.ts";
import { currentTest } from "../../model/context.ts";
import { UsageError } from "../../model/errors.ts";
import type { JestOptions } from "../../model/jest-options.ts";
import type { FileModules } from "../../model/modules.ts";
import { type JestWindow, openJsdom } from "./jsdom.ts";
import type { JestPackages } from "./packages.ts";

type Values = Readonly<Record<string, unknown>>;

/** What Jest gives the constructor of an environment. Before Jest 28 it is the project's part alone. */
interface EnvironmentConfig {
  readonly projectConfig?: EnvironmentConfig;
  readonly testEnvironmentOptions?: Values;
}

interface Environment {
  setup?(): Promise<void>;
  teardown?(): Promise<void>;
  exportConditions?(): readonly string[];
  readonly handleTestEvent?: unknown;
}

type EnvironmentClass = new (config: EnvironmentConfig, context: object) => Environment;

const BUILT_IN = /^(?:.*node_modules[\\/])?(?:jest-environment-)?(node|jsdom)(?:[\\/]build[\\/]index\.js)?$/;
const { structuredClone } = globalThis;

/**
 * The environment of one test file. Tests run on the worker's own global object, so a project's environment class
 * gets base classes whose `global` is that object. With a DOM, `global` is the window until the set-up has ended.
 */
export class FileEnvironment {
  #environment: Environment | undefined;
  #window: JestWindow | undefined;
  #hideWindow: (() => void) | undefined;
  readonly #classes: Record<string, EnvironmentClass>;

  constructor(
    private readonly options: JestOptions,
    private readonly packages: JestPackages,
  ) {
    const open = (given: Values) => {
      this.#window = openJsdom(packages.folderOf("jest-environment-jsdom"), given);
      return this.#window;
    };
    class NodeEnvironment {
      global: object = globalThis;
      customExportConditions = ["node", "node-addons"];
      protected readonly given: Values;

      constructor(config: EnvironmentConfig) {
        this.given = (config.projectConfig ?? config).testEnvironmentOptions ?? {};
        Object.assign(globalThis, structuredClone(options.globals));
      }
      async setup(): Promise<void> {}
      async teardown(): Promise<void> {}
      exportConditions(): readonly string[] {
        return (this.given.customExportConditions as string[] | undefined) ?? this.customExportConditions;
      }
    }
    class JsdomEnvironment extends NodeEnvironment {
      override customExportConditions = ["browser"];
      readonly dom: object | undefined;

      constructor(config: EnvironmentConfig) {
        super(config);
        ({ window: this.global, jsdom: this.dom } = open(this.given));
      }
    }
    this.#classes = { node: NodeEnvironment, jsdom: JsdomEnvironment };
  }

  /** Stands in for the packages of Jest's own environments. */
  substituteFor(specifier: string): object | undefined {
    const type = specifier.startsWith("jest-environment-")
      ? this.#classes[specifier.slice("jest-environment-".length)]
      : undefined;
    if (!type) return undefined;
    const exports = { __esModule: true, default: type, TestEnvironment: type };
    return this.packages.installation.major < 28 ? type : exports;
  }

  async open(file: string, modules: FileModules): Promise<void> {
    const { options } = this;
    const pragmas = this.#pragmasOf(file);
    const name = String(pragmas["jest-environment"] ?? options.testEnvironment);
    const given = { ...options.testEnvironmentOptions, ...optionsIn(pragmas["jest-environment-options"]) };
    const isHappyDom = name.includes("@happy-dom/jest-environment");
    const type =
      this.#classes[isHappyDom ? "node" : (BUILT_IN.exec(name)?.[1] ?? "")] ?? (await this.#load(name, modules));
    const projectConfig = { ...options, testEnvironmentOptions: given };
    const environment = new type({ ...projectConfig, projectConfig, globalConfig: options } as EnvironmentConfig, {
      console,
      docblockPragmas: pragmas,
      testPath: file,
    });
    this.#environment = environment;
    if (isHappyDom) this.#openHappyDom(given);
    await environment.setup?.();
    this.#hideWindow = this.#window?.expose();
    Reflect.set(environment, "global", globalThis);
    modules.options.conditions = environment.exportConditions?.();
    if (environment.handleTestEvent)
      currentTest()?.warn(
        `specular does not call handleTestEvent of the environment "${name}". Move its work to hooks in "setupFilesAfterEnv".`,
        () => undefined,
      );
  }

  /** Resolves once the environment's own tear-down has run. */
  tearDown(): Promise<void> | undefined {
    return this.#environment?.teardown?.();
  }

  close(): void {
    this.#window?.close();
    this.#hideWindow?.();
  }

  #openHappyDom({ url, ...more }: Values): void {
    const folders = [resolveFrom(this.options.rootDir, "@happy-dom/jest-environment") ?? this.options.rootDir];
    const open = openWindow("happy-dom", { folders, url: url as string | undefined, more });
    this.#window = { ...open, expose: () => exposeWindow(open) };
  }

  #pragmasOf(file: string): Record<string, string | string[] | undefined> {
    const source = readFileSync(file, "utf8");
    if (!/^\s*\/\*/.test(source) || !source.includes("@jest-")) return {};
    const { parse, extract } = this.packages.load("jest-docblock");
    return parse(extract(source));
  }

  async #load(name: string, modules: FileModules): Promise<EnvironmentClass> {
    const { rootDir } = this.options;
    const path = resolve(rootDir, name.replace(/^<rootDir>/, "."));
    const file = [`jest-environment-${name}`, name, path, `${path}.ts`]
      .map((each) => resolveFrom(rootDir, each))
      .find(Boolean);
    if (!file)
      throw new UsageError(
        `Jest's test environment "${name}" was not found. Correct the name, or install the package.`,
      );
    const exports = await modules.import(file);
    // The tests load their own copies of what the environment has loaded.
    modules.reset();
    const type = [exports.default, (exports.default as Values | undefined)?.default].find(
      (each) => typeof each === "function",
    );
    if (type) return type as EnvironmentClass;
    throw new UsageError(`Jest's test environment "${name}" must export a class. Make that its default export.`);
  }
}

function resolveFrom(folder: string, name: string): string | undefined {
  try {
    return createRequire(join(folder, "package.json")).resolve(name);
  } catch {
    return undefined;
  }
}

function optionsIn(pragma: string | string[] | undefined): Values {
  try {
    return JSON.parse(String(pragma ?? "{}"));
  } catch {
    throw new UsageError(
      `@jest-environment-options must be followed by JSON, but is followed by ${pragma}. Correct it.`,
    );
  }
}
