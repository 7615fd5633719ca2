import { requireCount } from "../arguments.ts";
import { clamp, type Numeric } from "../choices/domain.ts";
import { requireOrder } from "../choices/number-kinds.ts";
import { type Draw, type LengthBounds, OMITTED, Rejection, type Scope, type Source } from "../choices/source.ts";
import type { Node } from "../choices/tree.ts";
import { drawOf, Gen, type Generator, Scalar } from "./generator.ts";

/**
 * A generator of collections or strings. The options `minSize` and `sizeRange` decide their lengths, unless you call
 * one of these methods.
 */
export interface CollectionGenerator<T> extends Generator<T> {
  /** Yields only collections of this length. */
  havingLength(length: number): Generator<T>;
  /** Yields only collections whose length is in this range, with both bounds. */
  havingLengthsBetween(from: number, to: number): Generator<T>;
  /** Another name for `havingLength`. */
  havingSize(size: number): Generator<T>;
  /** Another name for `havingLengthsBetween`. */
  havingSizesBetween(from: number, to: number): Generator<T>;
}

interface Elements<E> {
  readonly element: Draw<E>;
  /** Set when the elements are single choices that may repeat. */
  readonly scalar?: Scalar<Numeric, E> | undefined;
  /** Makes a filter for one collection. The filter accepts an element unless it has accepted an equal one. */
  readonly distinct?: () => (element: E) => boolean;
}

interface CollectionSpec<E, T> extends Elements<E> {
  build(elements: E[]): T;
}

/** Only this many elements of a collection are edge cases. Otherwise the early cases would hold little else. */
const EDGE_ELEMENTS = 2;

/** `what` names the generator in errors. */
export function elementsOf<E>(what: string, generator: Generator<E>): Elements<E> {
  return { element: drawOf(what, generator), scalar: generator instanceof Scalar ? generator : undefined };
}

export class Collection<E, T> extends Gen<T> implements CollectionGenerator<T> {
  private readonly spec: CollectionSpec<E, T>;

  constructor(spec: CollectionSpec<E, T>) {
    super((source, guide) => spec.build(drawElements(source, guide, spec)));
    this.spec = spec;
  }

  havingLength(length: number): Gen<T> {
    return this.bounded("havingLength()", length, length);
  }

  havingLengthsBetween(from: number, to: number): Gen<T> {
    return this.bounded("havingLengthsBetween()", from, to);
  }

  havingSize(size: number): Gen<T> {
    return this.bounded("havingSize()", size, size);
  }

  havingSizesBetween(from: number, to: number): Gen<T> {
    return this.bounded("havingSizesBetween()", from, to);
  }

  private bounded(caller: string, from: number, to: number): Gen<T> {
    const { spec } = this;
    const [min, max] = [from, to].map((length) => requireCount(`The length in ${caller}`, length)) as [number, number];
    const bounds = { min, max };
    requireOrder(caller, from, to);
    return new Gen((source, guide) => spec.build(drawElements(source, guide, spec, bounds)));
  }
}

export function drawElements<E>(
  source: Source,
  guide: Node | undefined,
  spec: Elements<E>,
  bounds?: LengthBounds,
): E[] {
  const { element, scalar } = spec;
  const outer = source.scope;
  const min = bounds ? bounds.min : outer.minSize;
  const guides = source.open("list", element, guide);
  const text = scalar && !guides ? source.text(scalar.domain(), bounds, element) : undefined;
  const length =
    text?.length ?? (guides ? clamp(guides.length, min, mostGuided(source, min, bounds)) : source.length(bounds));
  const choices = scalar && !guides && (text ?? source.numbers(scalar.domain(), length, element));
  if (choices) {
    const { decode } = scalar;
    // Most lists are short, and then a loop costs less than `map` or `slice`.
    const values = new Array<E>(length);
    for (let index = 0; index < length; index++) {
      const choice = choices[index] as Numeric;
      values[index] = decode ? decode(choice) : (choice as E);
    }
    return values;
  }

  const isNew = spec.distinct?.();
  const elements: E[] = [];
  const children: Node[] = [];
  let scope = scopeOfElements(outer, length);

  for (let index = 0, misses = 0; elements.length < length; index++) {
    if (index === EDGE_ELEMENTS && scope.edge >= 0) scope = { ...scope, edge: -1 };
    const needed = elements.length < min;
    if (guides && index >= guides.length && !needed) break;
    source.scope = misses === 0 ? scope : { ...scope, retries: scope.retries + misses };
    const value = needed ? element(source, guides?.[index]) : source.optional(element, guides?.[index]);
    if (value === OMITTED) break;
    if (!isNew || isNew(value)) {
      elements.push(value);
      children.push(source.last);
      misses = 0;
    } else if (++misses > (needed ? source.maxRetries + 10 * elements.length : 10)) {
      // A set of booleans cannot reach a large `minSize`, which is fine. A size that the user named must be reached.
      if (needed && bounds) throw tooFewValues(bounds, elements.length);
      break;
    }
  }
  source.scope = outer;
  source.close("list", element, children);
  return elements;
}

function mostGuided({ guidedRange = Infinity }: Source, min: number, bounds: LengthBounds | undefined): number {
  return bounds && bounds.max !== Infinity ? bounds.max : min + guidedRange;
}

/** The elements of a long collection are smaller, so that nesting does not multiply the size of a case. */
function scopeOfElements(outer: Scope, length: number): Scope {
  if (length <= 4 && outer.edge <= 0) return outer;
  const size = length <= 4 ? outer.size : Math.ceil((4 * outer.size) / length);
  // The first edge case is the empty collection, so the elements start theirs one case later.
  return { minSize: outer.minSize, size, edge: outer.edge > 0 ? outer.edge - 1 : outer.edge, retries: outer.retries };
}

function tooFewValues(bounds: LengthBounds, found: number): Rejection {
  return new Rejection(
    `A set or map needs ${bounds.min} distinct values, but its generator gave only ${found}. ` +
      "Ask for a smaller size, or use a generator with more values.",
    bounds,
  );
}
