import type { Class, MemberFacts, ParameterFacts } from "../../model/source-facts.ts";
import type { Check } from "./checks.ts";

/** The definition of an annotation whose attributes are `A`. */
export interface AnnotationType<A> {
  /** The name, without the `@`. */
  readonly name: string;
  /**
   * Standard decorators cannot go on a parameter. So an annotation for one may also go on its method, or on the class
   * for a constructor's, and then its attribute `parameter` says which one it means.
   */
  readonly on: readonly ("class" | "method" | "field" | "parameter")[];
  /** Whether a member must be static (true) or must not be (false). */
  readonly static?: boolean;
  readonly repeatable?: boolean;
  /** Whether a class with this annotation runs without being exported. */
  readonly runsClass?: boolean;

  readonly attributes?: { readonly [K in keyof A]-?: Check<Exclude<A[K], undefined>> };
  readonly required?: readonly (keyof A & string)[];
  /** The attribute that users may give without its name. It comes before the options object, if there is one. */
  readonly positional?: keyof A & string;
  /** Whether the positional attribute collects all arguments before the options object into an array. */
  readonly variadic?: boolean;
  /**
   * The attributes of the Java annotation that specular rejects. Each has a sentence that says why, or what to use
   * instead.
   */
  readonly unsupported?: Readonly<Record<string, string>>;

  /** Makes the method a test in every dialect. The dialect calls this in place of the method. */
  invoke?(attributes: A, method: AnnotatedMember, instance: object): unknown;
  /** Every dialect calls this for the annotated field before each test and its set-up hooks. */
  prepare?(attributes: A, field: AnnotatedMember, instance: object): unknown;
  /** Whether `prepare` needs the other fields to be prepared first. */
  readonly preparesLast?: boolean;
  /** Checks the annotated member when its class is read. It returns one message for each mistake. */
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
  readonly facts: MemberFacts | undefined;
  readonly uses: readonly AnnotationUse[];
  call(instance?: object, args?: readonly unknown[]): unknown;
  read(instance?: object): unknown;
  write(instance: object | undefined, value: unknown): void;
}

/** The key under which a decorator holds its type. */
export const TYPE: unique symbol = Symbol.for("specular.annotationType");

/** A decorator, used as the key for looking up where it was applied. */
export interface Annotation<A = unknown> {
  readonly [TYPE]: AnnotationKey<A>;
}

interface AnnotationKey<A> {
  readonly name: string;
  /** This is never set. It only lets the compiler infer the type of the attributes. */
  readonly inferred?: A;
}

/** One occurrence of an annotation. */
export interface AnnotationUse {
  readonly type: AnnotationType<Record<string, unknown>>;
  /** The decorator as it was imported. Several entry points may export one type, each with its own dialect. */
  readonly decorator: Annotation;
  readonly attributes: Readonly<Record<string, unknown>>;
}
