import type { Class } from "../../model/source-facts.ts";

type Method = (...args: never[]) => unknown;

// In each pair, the first signature is the standard one and the second that of `experimentalDecorators`.

/** A decorator for a class, in either decorator mode. */
export interface OnClass {
  (type: Class, context: ClassDecoratorContext): void;
  (type: Class): void;
}

/** A decorator for a method, in either decorator mode. */
export interface OnMethod {
  (method: Method, context: { readonly kind: "method" }): void;
  <M extends Method>(target: object, key: string | symbol, descriptor: TypedPropertyDescriptor<M>): void;
}

/** A decorator for a field, in either decorator mode. */
export interface OnField {
  (value: undefined, context: { readonly kind: "field" }): void;
  (target: object, key: string | symbol, descriptor?: undefined): void;
}

/** A decorator for a parameter under `experimentalDecorators`. In either mode, it may go on the method or class. */
export interface OnParameter extends OnClass, OnMethod {
  (target: object, key: string | symbol | undefined, index: number): void;
}

/** A decorator that may be written bare (`@Test`) or called (`@Test({ timeout: 100 })`). */
export type BareOrCalled<On, Args extends readonly unknown[] = []> = On & ((...args: Args) => On);

/** A decorator that needs arguments. */
export type Called<On, Args extends readonly unknown[]> = (...args: Args) => On;
