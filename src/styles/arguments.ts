import { pretty } from "../equality/pretty.ts";
import { CONCURRENT_VALUES, isConcurrentOption } from "../model/concurrent-option.ts";
import { didYouMean } from "../model/spelling.ts";
import type { Code, Options } from "./declarations.ts";

export const NO_OPTIONS: Options = Object.freeze({});

export const TEST_OPTIONS: readonly string[] = ["tags", "groups", "timeout", "retries", "concurrent"];

/** The arguments that follow a test's or a block's name. */
export interface Arguments {
  readonly options: Options;
  readonly body: Code | undefined;
}

export const NO_BODY = "has no body. Pass a function as its last argument.";

/**
 * Reads `(body)`, `(options, body)`, or Jest's `(body, timeout)`. If the arguments are wrong, it returns the problem as
 * the end of a sentence.
 */
export function readArguments(args: readonly unknown[], known: readonly string[]): Arguments | string {
  if (args.length > 2) return "has too many arguments. Pass one object of options, then the body.";
  const bodyFirst = typeof args[0] === "function";
  const body = args[bodyFirst ? 0 : 1];
  const given = args[bodyFirst ? 1 : 0];
  if (body !== undefined && typeof body !== "function") return `has ${pretty(body)} as its body. Pass a function.`;
  const options = readOptions(bodyFirst && typeof given === "number" ? { timeout: given } : given, known);
  return typeof options === "string" ? options : { options, body: body as Code | undefined };
}

function readOptions(given: unknown, known: readonly string[]): Options | string {
  if (given === undefined) return NO_OPTIONS;
  if (Object.prototype.toString.call(given) !== "[object Object]")
    return `has ${pretty(given)} where its body or options belong. Pass a function, after an object of options if it has any.`;
  const unknown = Object.keys(given as object).find((key) => !known.includes(key));
  if (unknown !== undefined)
    return `has the unknown option "${unknown}".${didYouMean(unknown, known)} Its options are: ${known.join(", ")}.`;

  const { tags = [], groups = [], timeout, retries, concurrent } = given as Record<string, unknown>;
  if (!isNames(tags)) return invalid("tags", tags, "an array of names");
  if (!isNames(groups)) return invalid("groups", groups, "an array of names");
  if (timeout !== undefined && !(typeof timeout === "number" && timeout >= 0))
    return invalid("timeout", timeout, "milliseconds, or 0 for no limit");
  if (retries !== undefined && !(typeof retries === "number" && Number.isInteger(retries) && retries >= 0))
    return invalid("retries", retries, "a whole number from 0 up");
  if (concurrent !== undefined && !isConcurrentOption(concurrent))
    return invalid("concurrent", concurrent, CONCURRENT_VALUES);
  return { tags: [...tags, ...groups], timeout, retries, concurrent };
}

function isNames(value: unknown): value is readonly string[] {
  return Array.isArray(value) && value.every((name) => typeof name === "string" && name.trim() !== "");
}

function invalid(option: string, value: unknown, wanted: string): string {
  return `has ${pretty(value)} as its "${option}". Give ${wanted}.`;
}

/**
 * Reads a name, or returns `undefined` if the value is none. As in Jest, a class or function stands for its own name.
 */
export function readName(given: unknown): string | undefined {
  const name = typeof given === "function" ? given.name : given;
  return typeof name === "string" && name.trim() !== "" ? name : undefined;
}

/** The problem with a function that expects an argument which nothing will give it. */
export const TAKES_CALLBACK =
  'takes a parameter that it will never be given. There is no "done" callback: make it async, or return a promise.';
