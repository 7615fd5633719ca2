import { resolve } from "node:path";
import { Resolver } from "../../loader/resolve/resolver.ts";
import { peek, UsageError } from "../../model/errors.ts";
import { isPlainObject } from "../../util/guards.ts";
import { readingsOf } from "./windows-patterns.ts";

export type Values = Readonly<Record<string, unknown>>;

/** The source of a regular expression that matches a text. */
export const literally = (text: string): string => text.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&");

/** The options of one Jest project, with its preset and the flags applied. Each is checked when it is read. */
export class JestConfig {
  #resolver: Resolver | undefined;

  /** `origin` says where the options are written, for messages. */
  constructor(
    readonly values: Values,
    readonly rootDir: string,
    readonly origin: string,
  ) {}

  nameOf(option: string): string {
    return `Jest's "${option}" in ${this.origin}`;
  }

  refuse(option: string, wanted: string): never {
    const found = JSON.stringify(this.values[option]) ?? typeof this.values[option];
    throw new UsageError(`${this.nameOf(option)} must be ${wanted}, but is ${found}. Correct it.`);
  }

  flag(option: string, fallback = false): boolean {
    const value = this.values[option] ?? fallback;
    return typeof value === "boolean" ? value : this.refuse(option, "true or false");
  }

  number(option: string): number | undefined {
    const value = this.values[option] ?? undefined;
    return value === undefined || (typeof value === "number" && value >= 0)
      ? value
      : this.refuse(option, "a number from 0 up");
  }

  text(option: string): string | undefined {
    const value = this.values[option] ?? undefined;
    return value === undefined || typeof value === "string" ? value : this.refuse(option, "a string");
  }

  list(option: string, fallback: readonly string[] = []): string[] {
    const items: unknown[] = [this.values[option] ?? fallback].flat();
    return items.every((item) => typeof item === "string") ? items : this.refuse(option, "a list of strings");
  }

  object(option: string): Values {
    const value = this.values[option] ?? {};
    return isPlainObject(value) ? value : this.refuse(option, "an object");
  }

  /** Checks a regular expression of an option. */
  regExp(option: string, source: string, flags?: string): RegExp {
    try {
      return new RegExp(source, flags);
    } catch (error) {
      throw new UsageError(`${this.nameOf(option)} is wrong. ${peek(error, "message")}. Correct it.`);
    }
  }

  /** A list of regular expressions for paths that are written with forward slashes. */
  patterns(option: string, fallback?: readonly string[]): RegExp[] {
    const root = literally(this.rootDir.replaceAll("\\", "/"));
    const sources = this.list(option, fallback).flatMap((source) => readingsOf(source));
    return sources.map((source) =>
      this.regExp(
        option,
        source.replaceAll("<rootDir>", () => root),
      ),
    );
  }

  /** Fills in a leading `<rootDir>`, and leaves any other name as it is. */
  withRoot(name: string): string {
    return name.startsWith("<rootDir>") ? resolve(this.rootDir, `./${name.slice("<rootDir>".length)}`) : name;
  }

  path(name: string): string {
    return resolve(this.rootDir, this.withRoot(name));
  }

  /** The file of a path or a package. */
  find(name: string): string | undefined {
    this.#resolver ??= new Resolver(this.rootDir);
    const from = resolve(this.rootDir, "package.json");
    const specifier = this.withRoot(name);
    return (this.#resolver.resolve(specifier, from, "require") ?? this.#resolver.resolve(specifier, from, "import"))
      ?.id;
  }

  modules(option: string): string[] {
    return this.list(option).map((name) => {
      const file = this.find(name);
      if (file) return file;
      const advice = "Correct the path, or install the package.";
      throw new UsageError(
        `${this.nameOf(option)} names "${name}", which is neither a file nor an installed package. ${advice}`,
      );
    });
  }
}
