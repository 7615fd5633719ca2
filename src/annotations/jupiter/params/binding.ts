import { pretty } from "../../../equality/pretty.ts";
import { UsageError } from "../../../model/errors.ts";
import type { ParameterFacts } from "../../../model/source-facts.ts";
import { isClass } from "../../reader/checks.ts";
import type { Slot } from "../../reader/parameter-annotations.ts";
import { ArgumentsAccessor } from "../api/arguments.ts";
import { type ArgumentConverter, SimpleArgumentConverter, TypedArgumentConverter } from "../api/converters.ts";
import type { Executable } from "../api/extension-context.ts";
import { parameterContextOf } from "../extensions/resolve.ts";
import { AggregateWith, ConvertWith, JavaTimeConversionPattern } from "./annotations.ts";
import { REST_PARAMETER } from "./argument-source.ts";
import { convert } from "./conversion.ts";
import { parseByPattern } from "./date-pattern.ts";

export function isAggregator({ facts, annotations }: Slot): boolean {
  return facts.type === "ArgumentsAccessor" || annotations.has(AggregateWith);
}

/** Turns the values of a row into arguments: first one for each indexed slot, then one for each aggregator. */
export class Binding {
  readonly indexed: readonly Slot[];
  readonly aggregators: readonly Slot[];
  /** The parameters as sources see them. One with a converter has no type, so that it gets the text as it is. */
  readonly parameters: readonly ParameterFacts[];
  /** How many values of a row are used, or `undefined` for all of them. */
  readonly width: number | undefined;
  readonly #executable: Executable;

  constructor(slots: readonly Slot[], executable: Executable) {
    const first = slots.findIndex(isAggregator);
    this.indexed = first < 0 ? slots : slots.slice(0, first);
    this.aggregators = first < 0 ? [] : slots.slice(first, slots.findLastIndex(isAggregator) + 1);
    const own = this.indexed.map(({ facts, annotations }) =>
      annotations.has(ConvertWith) || annotations.has(JavaTimeConversionPattern)
        ? { ...REST_PARAMETER, name: facts.name, rest: facts.rest }
        : facts,
    );
    this.parameters = first < 0 ? own : [...own, REST_PARAMETER];
    this.width = this.parameters.at(-1)?.rest ? undefined : own.length;
    this.#executable = executable;
  }

  /** The arguments of the indexed slots. This runs user code. */
  async convert(values: readonly unknown[], isConverted: boolean): Promise<unknown[]> {
    const args = values.slice(0, this.aggregators.length > 0 ? this.indexed.length : undefined);
    for (const [index, value] of args.entries()) {
      const slot = this.indexed[index] ?? (this.indexed.at(-1) as Slot);
      const given = slot.annotations.get(ConvertWith)?.value;
      const pattern = slot.annotations.get(JavaTimeConversionPattern);
      if (given) args[index] = await this.#convertWith(given, value, slot, index);
      else if (pattern) args[index] = value === null && pattern.nullable ? null : parseByPattern(value, pattern.value);
      else args[index] = convert(value, slot.facts, this.#executable.name, isConverted);
    }
    return args;
  }

  /** The arguments of the aggregators. This runs user code. */
  async aggregate(values: readonly unknown[], invocationIndex: number): Promise<unknown[]> {
    const args: unknown[] = [];
    for (const slot of this.aggregators) {
      if (!isAggregator(slot)) {
        throw new UsageError(
          `The parameter ${pretty(slot.facts.name)} stands between aggregators. Move it before them.`,
        );
      }
      const accessor = new ArgumentsAccessor(values, invocationIndex);
      const Aggregator = slot.annotations.get(AggregateWith)?.value;
      const context = this.#contextOf(slot, this.indexed.length + args.length);
      args.push(Aggregator ? await new Aggregator().aggregateArguments(accessor, context) : accessor);
    }
    return args;
  }

  #convertWith(given: object, value: unknown, slot: Slot, index: number): unknown {
    if (!isClass(given) || !("convert" in given.prototype)) return (given as (value: unknown) => unknown)(value);
    const converter: unknown = Reflect.construct(given, []);
    if (converter instanceof TypedArgumentConverter) return converter.convertChecked(value);
    const about = converter instanceof SimpleArgumentConverter ? slot.facts.type : this.#contextOf(slot, index);
    return (converter as ArgumentConverter).convert(value, about as never);
  }

  #contextOf(slot: Slot, index: number) {
    return parameterContextOf({ executable: this.#executable }, slot, index);
  }
}
