import { UsageError } from "../../model/errors.ts";
import { isPlainObject } from "../../util/guards.ts";

/** Vite's configuration as the project wrote it. Nothing in it has been checked. */
export type UserConfig = Readonly<Record<string, unknown>>;

export const listOf = (value: unknown): unknown[] => (value === undefined || value === null ? [] : [value].flat());

/** Aliases may be an object, or a list of `{ find, replacement }`. */
export function aliasListOf(value: unknown): UserConfig[] {
  if (!isPlainObject(value)) return listOf(value) as UserConfig[];
  return Object.entries(value).map(([find, replacement]) => ({ find, replacement }));
}

/** Merges as Vite does: objects by member, lists end to end, and later aliases first. */
export function mergeConfig(base: UserConfig, overrides: UserConfig): UserConfig {
  if (typeof base === "function" || typeof overrides === "function")
    throw new TypeError("mergeConfig cannot merge a function. Call the function, and merge what it returns.");
  const merged = { ...base };
  for (const [key, value] of Object.entries(overrides ?? {})) {
    const old = merged[key];
    if (value === undefined || value === null) continue;
    if (old === undefined || old === null) merged[key] = value;
    else if (isPlainObject(old) && isPlainObject(value)) merged[key] = mergeConfig(old, value);
    else if (key === "alias") merged[key] = [...aliasListOf(value), ...aliasListOf(old)];
    else merged[key] = Array.isArray(old) || Array.isArray(value) ? [old, value].flat() : value;
  }
  return merged;
}

/** Reads options by their dotted path, and refuses those of the wrong type. */
export class ConfigValues {
  /** `origin` names the configuration in messages. */
  constructor(
    readonly values: UserConfig,
    readonly origin: string,
  ) {}

  at(path: string): unknown {
    return path.split(".").reduce<unknown>((owner, key) => Object(owner)[key], this.values) ?? undefined;
  }

  text(path: string): string | undefined {
    return this.#checked<string>(path, (value) => typeof value === "string", "a string");
  }

  number(path: string): number | undefined {
    return this.#checked<number>(path, (value) => typeof value === "number" && !Number.isNaN(value), "a number");
  }

  object(path: string): UserConfig {
    return this.#checked<UserConfig>(path, (value) => typeof value === "object", "an object") ?? {};
  }

  texts(path: string): string[] | undefined {
    const isTexts = (value: unknown) => listOf(value).every((each) => typeof each === "string");
    const value = this.#checked(path, isTexts, "a string or a list of strings");
    return value === undefined ? undefined : (listOf(value) as string[]);
  }

  #checked<T>(path: string, isRight: (value: unknown) => boolean, kind: string): T | undefined {
    const value = this.at(path);
    if (value === undefined || isRight(value)) return value as T | undefined;
    throw new UsageError(`"${path}" in ${this.origin} must be ${kind}.`);
  }
}
