import type { Class } from "../../../model/source-facts.ts";
import type { Annotated } from "../../reader/annotated.ts";
import type { Annotation } from "../../reader/annotation-type.ts";
import { levelsOf } from "../../reader/class-level.ts";
import { type AnnotatedElement, annotatedElement } from "../../reader/custom-annotation.ts";
import type { AnnotatedElementContext } from "./extension-context.ts";

type Element = AnnotatedElement | Class | undefined;

function elementOf(element: Element): AnnotatedElement {
  return typeof element === "function" ? annotatedElement(levelsOf(element)) : (element ?? annotatedElement([]));
}

/**
 * Looks up decorators on a class, or on a method or element that a context gives you. A class also has those of its
 * base classes. Where Java returns an annotation, these return its attributes.
 * @example
 * const Owner = annotation("Owner", { value: "" });
 * \@Owner("billing")
 * export class InvoiceTest {
 *   \@Test hasAnOwner() { assertEquals("billing", AnnotationSupport.findAnnotation(InvoiceTest, Owner)?.value); }
 * }
 */
export const AnnotationSupport = {
  /** Returns the attributes of a decorator, or `undefined` if it is absent. */
  findAnnotation: <A>(element: Element, annotation: Annotation<A>): A | undefined =>
    elementOf(element).getAnnotation(annotation),
  /** Returns the attributes of each use of a decorator. */
  findRepeatableAnnotations: <A>(element: Element, annotation: Annotation<A>): A[] =>
    elementOf(element).getAnnotationsByType(annotation),
  /** Returns whether a decorator is present. */
  isAnnotated: (element: Element, annotation: Annotation): boolean =>
    elementOf(element).isAnnotationPresent(annotation),
};

/** The same three lookups as methods, which is how Jupiter's contexts and descriptors offer them. */
export function lookupsIn(sources: readonly Annotated[]): AnnotatedElementContext {
  const { getAnnotation, getAnnotationsByType, isAnnotationPresent } = annotatedElement(sources);
  return {
    findAnnotation: getAnnotation,
    findRepeatableAnnotations: getAnnotationsByType,
    isAnnotated: isAnnotationPresent,
  };
}
