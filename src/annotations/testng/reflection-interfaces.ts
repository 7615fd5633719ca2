// What stands for Java's reflection in the objects that TestNG gives to users' code.
import type { Class } from "../../model/source-facts.ts";
import type { Annotation } from "../reader/annotation-type.ts";

/** The test method. A method hook, a data provider or the test itself gets it through a parameter of this type. */
export interface Method {
  /** The method's name. */
  getName(): string;
  /** The class that declares the method, which may be a base class. */
  getDeclaringClass(): Class;
  /** How many parameters the method declares. */
  getParameterCount(): number;
  /** Whether the method has this decorator. */
  isAnnotationPresent(annotation: Annotation): boolean;
  /** As in Java, each attribute is a method: `getAnnotation(Test)?.description()`. */
  getAnnotation<A>(annotation: Annotation<A>): AnnotationValues<A> | undefined;
}

/** An attribute that takes one value or several always gives an array. */
export type AnnotationValues<A> = {
  readonly [K in keyof A]-?: () => [Extract<A[K], readonly unknown[]>] extends [never]
    ? NonNullable<A[K]>
    : Extract<A[K], readonly unknown[]>;
};

export interface ConstructorOrMethod {
  /** The method's name. */
  getName(): string;
  /** The class that declares the method, which may be a base class. */
  getDeclaringClass(): Class;
  /** The method, through which you can read its annotations. */
  getMethod(): Method;
  /** False if the method is disabled or ignored. */
  getEnabled(): boolean;
}
