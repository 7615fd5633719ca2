import { pretty } from "../../equality/pretty.ts";
import { peek, UsageError } from "../../model/errors.ts";
import type { Annotated } from "./annotated.ts";
import { type Annotation, type AnnotationUse, TYPE } from "./annotation-type.ts";
import { check } from "./checks.ts";
import type { BareOrCalled, OnField, OnParameter } from "./decorator-types.ts";
import { defineAnnotation } from "./define.ts";
import { aParameter, type ForParameter } from "./parameter-annotations.ts";

type Given<A> =
  | [attributes?: Partial<A> & ForParameter]
  | (A extends { readonly value: infer Value } ? [value: Value, options?: Partial<A> & ForParameter] : never);

/** A decorator that `annotation` made. */
export type CustomAnnotation<A> = BareOrCalled<OnParameter & OnField, Given<A>> & Annotation<A>;

const DEFAULTS = new WeakMap<object, object>();

/**
 * Declares an annotation of your own, as Java's `@interface` does. `defaults` lists its attributes. The decorator goes
 * on a class, method, field or parameter, where a rule or an extension can look it up with `getAnnotation`.
 * @example
 * const Ticket = annotation("Ticket", { value: "", isOpen: true });
 * class Tickets extends TestWatcher {
 *   protected override starting(test: Description) {
 *     assertEquals({ value: "SHOP-7", isOpen: true }, test.getAnnotation(Ticket));
 *   }
 * }
 * export class RefundTest {
 *   \@Rule tickets = new Tickets();
 *   \@Test \@Ticket("SHOP-7") refunds() { assertEquals(0, 5 - 5); }
 * }
 */
export function annotation<A extends object = Record<never, never>>(name: string, defaults?: A): CustomAnnotation<A> {
  const entries = Object.entries(defaults ?? {});
  const attributes = {
    parameter: aParameter,
    ...Object.fromEntries(entries.map(([key, value]) => [key, like(value)])),
  };
  const positional = entries.some(([key]) => key === "value") ? "value" : undefined;
  const on = ["class", "method", "field", "parameter"];
  const made = defineAnnotation<CustomAnnotation<A>, A>({
    name,
    on,
    attributes,
    positional,
    repeatable: true,
  } as never);
  DEFAULTS.set(made[TYPE], defaults ?? {});
  return made;
}

/** An attribute holds what its default holds. That also tells a lone `value` from an object of attributes. */
function like(model: unknown) {
  if (Array.isArray(model)) return check("an array", Array.isArray);
  if (model === null || model === undefined) return check("any value", (value) => !peek(value, "value"));
  return check(`of the type ${typeof model}`, (value) => typeof value === typeof model);
}

/** A class, method or field whose annotations you can look up. Where Java has an annotation, you get its attributes. */
export interface AnnotatedElement {
  /** Returns the attributes of a decorator on this element, or `undefined` if it is absent. */
  getAnnotation<A>(annotation: Annotation<A>): A | undefined;
  /** Returns the attributes of each use of a decorator on this element. */
  getAnnotationsByType<A>(annotation: Annotation<A>): A[];
  /** Returns whether this element has a decorator. */
  isAnnotationPresent(annotation: Annotation): boolean;
}

/** Looks annotations up in each of `sources` in turn, such as a class and its base classes. */
export function annotatedElement(sources: readonly Annotated[]): AnnotatedElement {
  const all = <A>(annotation: Annotation<A>): A[] => {
    const type = peek(annotation, TYPE) as AnnotationUse["type"] | undefined;
    if (!type) throw new UsageError(`${pretty(annotation)} is not an annotation. Declare one with annotation(name).`);
    const found = sources.find((source) => source.has(annotation))?.all(annotation as Annotation<ForParameter>) ?? [];
    return found.map(({ parameter, ...attributes }: ForParameter) => ({ ...DEFAULTS.get(type), ...attributes }) as A);
  };
  return {
    getAnnotation: (annotation) => all(annotation)[0],
    getAnnotationsByType: all,
    isAnnotationPresent: (annotation) => all(annotation).length > 0,
  };
}
