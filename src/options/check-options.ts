import { UsageError } from "../model/errors.ts";
import { adviceOnOption, PROPERTY_RULES, type PropertyDefaults } from "../model/properties.ts";
import { didYouMean } from "../model/spelling.ts";
import { flagOf, OPTION_NAMES, OPTIONS, type OptionName, type OptionSpec, type RunOptions } from "./options.ts";

/** Where options come from. */
export interface OptionOrigin {
  /** How a message refers to one of its options. */
  name(key: string): string;
  /** Makes the paths in it absolute. */
  readonly folder?: string;
}

const USE_PATHS = ' Name the test files under "paths".';
/** The keys of other runners, whose nearest spelling here would mislead. */
const ADVICE = new Map([
  ["include", USE_PATHS],
  ["spec", USE_PATHS],
  ["testMatch", USE_PATHS],
  ["setupFiles", ' Name such modules under "require".'],
  ["watch", " Pass --watch on the command line."],
]);

/** Checks and normalises options, which may be spelled as in `RunOptions` or as their flags. */
export function checkOptions(given: object, origin: OptionOrigin): RunOptions {
  const options: Partial<Record<OptionName, unknown>> = {};
  for (const [key, value] of Object.entries(given)) {
    const name = OPTION_NAMES.find((name) => key === name || key === flagOf(name));
    if (!name) {
      const advice = ADVICE.get(key) ?? (didYouMean(key, OPTION_NAMES) || ' "specular --help" lists the options.');
      throw new UsageError(`${origin.name(key)} is not an option.${advice}`);
    }
    if (value === undefined) continue;
    const refuse = (wanted: string, advice = ""): never => {
      throw new UsageError(`${origin.name(key)} must be ${wanted}, but is ${show(value)}.${advice}`);
    };
    options[name] = checkValue(OPTIONS[name].asText?.(value) ?? value, name, origin, key, refuse);
  }
  return options as RunOptions;
}

type Refuse = (wanted: string, advice?: string) => never;

function checkValue(value: unknown, name: OptionName, origin: OptionOrigin, key: string, refuse: Refuse): unknown {
  const { folder } = origin;
  const spec = OPTIONS[name];
  const located = (text: string) => (folder !== undefined && spec.locate ? spec.locate(folder, text) : text);
  switch (spec.type) {
    case "boolean":
      return typeof value === "boolean" ? value : refuse("true or false");
    case "integer":
      return checkInteger(value, spec, refuse);
    case "text":
      if (typeof value !== "string" || value === "") return refuse("a text that is not empty");
      if (spec.choices && !spec.choices.includes(value))
        refuse(spec.choices.join(" or "), didYouMean(value, spec.choices));
      return located(value);
    case "list":
      return (Array.isArray(value) ? value : [value]).flatMap((item) => {
        if (name === "reporters" && typeof item?.report === "function") return [item];
        if (typeof item !== "string") return refuse("a text or a list of texts");
        const items = (spec.commas ? item.split(",").map((part) => part.trim()) : [item]).filter((part) => part !== "");
        return items.length > 0 ? items.map(located) : refuse("a text that is not empty");
      });
    case "map":
      return name === "property"
        ? checkPropertyDefaults(checkMap(value, refuse), origin.name(key))
        : checkMap(value, refuse);
  }
}

function checkInteger(value: unknown, { least }: OptionSpec, refuse: Refuse): number {
  const number = typeof value === "string" && /^[-+]?\d+$/.test(value) ? Number(value) : value;
  if (Number.isSafeInteger(number) && (number as number) >= (least ?? Number.MIN_SAFE_INTEGER)) return number as number;
  return refuse(least === undefined ? "a whole number of at most 15 digits" : `a whole number, ${least} or more`);
}

function checkMap(value: unknown, refuse: Refuse): Record<string, string> {
  if (typeof value !== "object" || value === null) return refuse("an object of names and values");
  const entries = Array.isArray(value) ? value.map((text) => String(text).split(/=(.*)/s)) : Object.entries(value);
  const isPlain = (item: unknown) => ["string", "number", "boolean"].includes(typeof item);
  return Object.fromEntries(
    entries.map(([key, item]) => (key && isPlain(item) ? [key, String(item)] : refuse("name=value"))),
  );
}

function checkPropertyDefaults(texts: Record<string, string>, subject: string): PropertyDefaults {
  const names = Object.keys(PROPERTY_RULES);
  const entries = Object.entries(texts).map(([name, text]) => {
    if (!names.includes(name))
      throw new UsageError(`${subject} has no option "${name}".${adviceOnOption(name, names)}`);
    const number = text.trim() === "" ? Number.NaN : Number(text);
    const value = text === "true" || text === "false" ? text === "true" : Number.isNaN(number) ? text : number;
    const { wanted, accepts } = PROPERTY_RULES[name as keyof PropertyDefaults];
    if (!accepts(value)) throw new UsageError(`${name} in ${subject} must be ${wanted}, but is ${show(value)}.`);
    // The settings reach a worker as JSON, which has no infinity.
    return [name, value === Infinity ? Number.MAX_VALUE : value];
  });
  return Object.fromEntries(entries);
}

function show(value: unknown): string {
  if (Array.isArray(value)) return value.map(show).join(", ");
  if (typeof value === "string") return JSON.stringify(value);
  return typeof value === "function" || (typeof value === "object" && value !== null)
    ? `of type ${typeof value}`
    : String(value);
}
