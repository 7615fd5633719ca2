import type { AnnotatedMember, Annotation } from "../annotations/reader/annotation-type.ts";
import { aCount, aDuration, aPositiveCount, check } from "../annotations/reader/checks.ts";
import type { OnMethod } from "../annotations/reader/decorator-types.ts";
import { defineAnnotation } from "../annotations/reader/define.ts";
import type { ParameterFacts } from "../model/source-facts.ts";
import { counted } from "../util/counted.ts";
import { isClassDeclaration } from "../util/guards.ts";
import { searchFor } from "./check/checks.ts";
import type { AnyCheckOptions, CheckOptions } from "./check/options.ts";
import { evaluate } from "./check/verdict.ts";
import { fullDomain, KINDS } from "./choices/number-kinds.ts";
import { booleans, frequency, options, specificValue } from "./generators/alternatives.ts";
import { lists } from "./generators/collections.ts";
import { dates } from "./generators/dates.ts";
import { fromDomain, type Generator, type Generators, isGenerator } from "./generators/generator.ts";
import { ints, longs } from "./generators/integers.ts";
import { strings } from "./generators/text.ts";
import { runTask } from "./task.ts";

/** A decorator for a method that accepts the arguments `T`, in either decorator mode. */
interface OnProperty<T extends unknown[]> {
  (method: (...args: T) => unknown, context: { readonly kind: "method" }): void;
  (target: object, key: string | symbol, descriptor: { readonly value?: (...args: T) => unknown }): void;
}

interface PropertyDecorator extends OnMethod {
  (options?: AnyCheckOptions): OnMethod;
  <T extends unknown[]>(...generators: Generators<T>): OnProperty<T>;
  <T extends unknown[]>(...args: [...Generators<T>, CheckOptions<NoInfer<T>>]): OnProperty<T>;
}

interface Attributes extends AnyCheckOptions {
  readonly generators?: readonly Generator<unknown>[];
}

/**
 * Makes a method a test that is checked as a property, in a class of any dialect. Pass the generators, then any
 * options. Without generators, it chooses them from the types of the parameters. Hooks run once, round the whole check.
 * @example
 * export class AdditionLaws {
 *   \@Property(ints, ints, { minSuccessful: 500 })
 *   commutes(a: number, b: number) {
 *     return a + b === b + a;
 *   }
 * }
 */
export const Property: PropertyDecorator & Annotation<Attributes> = defineAnnotation<PropertyDecorator, Attributes>({
  name: "Property",
  on: ["method"],
  static: false,
  positional: "generators",
  variadic: true,
  attributes: {
    generators: check("generators", (value) => Array.isArray(value) && value.every(isMeantAsGenerator)),
    minSuccessful: aPositiveCount,
    maxDiscardedFactor: check(
      "a finite number, 0 or more",
      (value) => Number.isFinite(value) && (value as number) >= 0,
    ),
    minSize: aCount,
    sizeRange: aCount,
    workers: aPositiveCount,
    seed: check("an integer or a bigint", (value) => typeof value === "bigint" || Number.isInteger(value)),
    maxShrinkTime: aDuration,
    useConstants: check("true or false", (value) => typeof value === "boolean"),
    examples: check("an array of lists of arguments", (value) => Array.isArray(value) && value.every(Array.isArray)),
  },
  verify: ({ generators }, method) => (generators ? generatorMistakes(generators, method) : typeMistakes(method)),
  invoke({ generators, ...checkOptions }, method, instance) {
    const parameters = method.parameters ?? [];
    const chosen = generators ?? parameters.map((parameter) => generatorFor(parameter) as Generator<unknown>);
    const names = () => parameters.map(({ name }) => name);
    const property = (...args: unknown[]) => method.call(instance, args);
    const judge = (args: readonly unknown[]) => evaluate(property, args);
    return runTask(searchFor("@Property", checkOptions, { generators: chosen, judge, names }));
  },
});

const BY_TYPE: Readonly<Record<string, Generator<unknown>>> = {
  number: ints,
  bigint: longs,
  boolean: booleans,
  string: strings,
  Date: dates,
};

function generatorFor({ type, nullable, optional, rest }: ParameterFacts): Generator<unknown> | undefined {
  const plain = rest || type === undefined ? undefined : generatorOfType(type);
  const orNull = plain && nullable ? frequency([1, specificValue(null)], [4, plain]) : plain;
  return orNull && optional ? options(orNull) : orNull;
}

function generatorOfType(type: string): Generator<unknown> | undefined {
  if (Object.hasOwn(BY_TYPE, type)) return BY_TYPE[type];
  const kind = KINDS.find((name) => name === type);
  if (kind) return fromDomain(fullDomain(kind));
  if (!type.endsWith("[]")) return undefined;
  const element = generatorOfType(type.slice(0, -2));
  return element && lists(element);
}

/**
 * Accepts a function such as `lists`, which `generatorMistakes` then reports. Otherwise `@Property(lists)` would be
 * taken for a decorator on a class.
 */
function isMeantAsGenerator(value: unknown): boolean {
  return isGenerator(value) || (typeof value === "function" && !isClassDeclaration(value));
}

function generatorMistakes(generators: readonly unknown[], { requiredParameters }: AnnotatedMember): string[] {
  const count = generators.length;
  if (!generators.every(isGenerator))
    return ["@Property got a function. If it makes a generator, call it, as in lists(ints)."];
  if (count >= requiredParameters) return [];
  return [
    `The method has ${counted(requiredParameters, "parameter")}, but @Property got only ${counted(count, "generator")}.`,
  ];
}

function typeMistakes({ parameters, arity }: AnnotatedMember): string[] {
  const fix = "Pass a generator for each parameter, as in @Property(ints, strings).";
  if ((parameters?.length ?? arity) === 0)
    return ["@Property needs a method with parameters. Use @Test for one without."];
  if (!parameters) return [`@Property cannot see the types of the parameters. ${fix}`];
  return parameters.flatMap((parameter, index) => {
    if (generatorFor(parameter)) return [];
    const name = parameter.name ? `"${parameter.name}"` : index + 1;
    return `@Property has no generator for the type of parameter ${name}. It knows ${Object.keys(BY_TYPE).join(", ")}, branded numbers and arrays of them. ${fix}`;
  });
}
