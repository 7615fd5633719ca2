import type { Class, ParameterFacts } from "../../model/source-facts.ts";
import type { Check } from "./checks.ts";

/** Everything that is known about an annotation whose attributes are `A`. */
export interface AnnotationType<A> {
  /** Without the `@`. */
  readonly name: string;
  readonly on: readonly ("class" | "method" | "field")[];
  /** Whether a member must be static (true) or must not be (false). */
  readonly static?: boolean;
  readonly repeatable?: boolean;
  /** A class that carries it runs without being exported. */
  readonly runsClass?: boolean;

  readonly attributes?: { readonly [K in keyof A]-?: Check<Exclude<A[K], undefined>> };
  readonly required?: readonly (keyof A & string)[];
  /** The attribute that may be given without its name, before the options object if there is one. */
  readonly positional?: keyof A & string;
  /** The positional attribute is an array of all such arguments. */
  readonly variadic?: boolean;
  /** Attributes of the Java original that we reject, each with a sentence on why or on what to use. */
  readonly unsupported?: Readonly<Record<string, string>>;

  /** Makes the method a test in every dialect, and is called in its place. Use `method.call` to call it. */
  invoke?(attributes: A, method: AnnotatedMember, instance: object): unknown;
  /** Is called for the field in every dialect, before each test and its set-up. Use `field.write` to set it. */
  prepare?(attributes: A, field: AnnotatedMember, instance: object): unknown;
  /** Looks at the decorated member when its class is read, and returns a sentence for each mistake. */
  verify?(attributes: A, member: AnnotatedMember): readonly string[];
}

/** The method or field that an annotation's `invoke`, `prepare` and `verify` are given. */
export interface AnnotatedMember {
  readonly name: string;
  /** It is `undefined` when neither the loader nor `emitDecoratorMetadata` recorded the parameters. */
  readonly parameters: readonly ParameterFacts[] | undefined;
  /** How many arguments a call must give. */
  readonly requiredParameters: number;
  /** The function's `length`. */
  readonly arity: number;
  /** A field's class, if `emitDecoratorMetadata` recorded it. */
  readonly emittedType: Class | undefined;
  call(instance?: object, args?: readonly unknown[]): unknown;
  write(instance: object | undefined, value: unknown): void;
}

/** The key under which a decorator holds its type. */
export const TYPE: unique symbol = Symbol.for("specular.annotationType");

/** A decorator as the reader sees it: the key for looking up its uses. */
export interface Annotation<A = unknown> {
  readonly [TYPE]: AnnotationKey<A>;
}

export interface AnnotationKey<A> {
  readonly name: string;
  /** Never set. It lets the compiler infer the attributes. */
  readonly inferred?: A;
}

/** One occurrence of an annotation. */
export interface AnnotationUse {
  readonly type: AnnotationType<Record<string, unknown>>;
  /** The decorator as it was imported. Several entry points may export one type, each with its own dialect. */
  readonly decorator: Annotation;
  readonly attributes: Readonly<Record<string, unknown>>;
}
