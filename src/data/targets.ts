import { pretty } from "../equality/pretty.ts";
import { UsageError } from "../model/errors.ts";
import { argumentType, type ParameterFacts } from "../model/source-facts.ts";
import type { CellType, TypeName } from "./cell-types.ts";
import { quoted, WrongTypeError } from "./errors.ts";

/** A parameter that a row gives a value to. The options `types` and `columns` may replace its type and its name. */
export interface Target {
  /** The name to look for in a header; "" when there is none. */
  readonly name: string;
  /** `undefined` takes the cell as it is. */
  readonly type: TypeName | ((text: string) => unknown) | undefined;
  /** The parameter's type as written, where it is not one that cells convert to. */
  readonly unconvertibleType?: string | undefined;
  /** `undefined` when no declaration says. */
  readonly nullable: boolean | undefined;
  readonly optional: boolean;
  readonly rest: boolean;
}

interface TargetOptions {
  readonly types?: readonly CellType[] | undefined;
  readonly columns?: readonly string[] | undefined;
}

const TYPE_NAMES = new Map<unknown, TypeName>();
for (const [name, type] of [
  ["number", Number],
  ["bigint", BigInt],
  ["boolean", Boolean],
  ["string", String],
  ["Date", Date],
] as const) {
  for (const alias of [name, name.toLowerCase(), type, type.name]) TYPE_NAMES.set(alias, name);
}

const EVERY_CELL: Target = { name: "", type: undefined, nullable: undefined, optional: false, rest: true };

export function targetsOf(
  parameters: readonly ParameterFacts[],
  { types = [], columns = [] }: TargetOptions,
): Target[] {
  const rest = parameters.find((parameter) => parameter.rest);
  const length = Math.max(parameters.length - (rest ? 1 : 0), types.length, columns.length);
  const targets = Array.from({ length }, (_, index) => {
    const parameter = parameters[index] ?? rest;
    const name = columns[index] ?? (parameter?.rest ? undefined : parameter?.name) ?? "";
    return { ...targetOf(parameter, types[index]), name, rest: false };
  });
  if (rest && columns.length === 0) return [...targets, targetOf(rest, undefined)];
  return length > 0 ? targets : [EVERY_CELL];
}

export function targetOf(parameter: ParameterFacts | undefined, override: CellType | undefined): Target {
  const { name = "", nullable, optional = false, rest = false } = parameter ?? {};
  if (override !== undefined) {
    const bare = typeof override === "string" ? override.replace(/ \| null$/, "") : override;
    return { name, type: typeFor(bare), nullable: bare !== override || nullable, optional, rest };
  }
  const declared = argumentType(parameter);
  const type = TYPE_NAMES.get(declared) ?? enumConverter(parameter);
  return { name, type, unconvertibleType: type ? undefined : declared, nullable, optional, rest };
}

/** For a parameter whose type is an enum, or an object of constants. */
function enumConverter(parameter: ParameterFacts | undefined): Target["type"] {
  let members: unknown;
  try {
    members = parameter?.typeAsValue?.();
  } catch {
    return undefined; // The name is that of a value in another scope.
  }
  const values = typeof members === "object" && members !== null ? Object.values(members) : [];
  if (values.length === 0 || !values.every((value) => ["string", "number"].includes(typeof value))) return undefined;
  return (text) => memberOf(members as Record<string, unknown>, text);
}

function typeFor(given: unknown): Target["type"] {
  const named = TYPE_NAMES.get(given);
  if (named) return named;
  if (typeof given === "function") return given as (text: string) => unknown;
  if (typeof given === "object" && given !== null) return (text) => memberOf(given as Record<string, unknown>, text);
  throw new UsageError(
    `The option types holds ${pretty(given)}. Use "number", "bigint", "boolean", "string", "Date", an enum or a function.`,
  );
}

function memberOf(members: Record<string, unknown>, text: string): unknown {
  // A numeric enum also maps each value back to its name.
  const names = Object.keys(members).filter((key) => Number.isNaN(Number(key)));
  const name = names.includes(text) ? text : names.find((key) => members[key] === text);
  if (name !== undefined) return members[name];
  throw new WrongTypeError(`${quoted(text)} is not one of ${names.join(", ")}.`);
}

/** How many cells a row must have. Trailing parameters of other types, such as `TestInfo`, may be injected. */
export function requiredCount(targets: readonly Target[]): number {
  return targets.findLastIndex((target) => !target.optional && !target.rest && !target.unconvertibleType) + 1;
}

export function targetAt(targets: readonly Target[], index: number): Target | undefined {
  return targets[index] ?? (targets.at(-1)?.rest ? targets.at(-1) : undefined);
}

/** Where `name` stands among headers or keys, whatever its letter case and punctuation; -1 unless exactly once. */
export function indexOfName(name: string, headings: readonly string[]): number {
  for (const fold of [(text: string) => text.trim(), lettersAndDigits]) {
    const wanted = fold(name);
    const folded = headings.map(fold);
    const index = wanted === "" ? -1 : folded.indexOf(wanted);
    if (index >= 0) return index === folded.lastIndexOf(wanted) ? index : -1;
  }
  return -1;
}

export function lettersAndDigits(name: string): string {
  return name
    .normalize("NFKC")
    .toUpperCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}
