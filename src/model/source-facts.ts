/** Any class, abstract or not. */
export type Class<T = object> = abstract new (...args: never[]) => T;

export interface ParameterFacts {
  /** "" for a destructuring pattern. */
  readonly name: string;
  /**
   * The declared type without `| null` and `| undefined`: a keyword ("number", "bigint", "boolean", "string"), a
   * type's name ("Date", "TestInfo"), or either followed by "[]". A union of literals, and an alias of any of these
   * in the same file, gives its base type; a literal default value stands in for a missing annotation.
   * `undefined` for any other type.
   */
  readonly type: string | undefined;
  /** Reads the value that has the type's name, such as an enum, where the file has one. It may throw. */
  readonly typeAsValue?: (() => unknown) | undefined;
  /** The type admits `null`. */
  readonly nullable: boolean;
  /** Marked `?`, given a default, or typed to admit `undefined`. */
  readonly optional: boolean;
  readonly rest: boolean;
}

/** The type of one argument for a parameter, which for a rest parameter is that of its elements. */
export function argumentType(parameter: ParameterFacts | undefined): string | undefined {
  return parameter?.rest ? parameter.type?.replace(/\[\]$/, "") : parameter?.type;
}

export interface MemberFacts {
  /** The line of the member's first decorator, or else of its name. */
  readonly line: number;
  /** Declared `private` or `protected`. */
  readonly hidden: boolean;
  /** Set on an abstract method, of which compiling leaves nothing. */
  readonly abstractMethod?: true;
  /** Empty for a field. */
  readonly parameters: readonly ParameterFacts[];
  /** A field's declared type, in the form of `ParameterFacts.type`. */
  readonly type: string | undefined;
  /** As for a parameter. It is recorded only in a file that may have `@Parameter` fields. */
  readonly typeAsValue?: (() => unknown) | undefined;
  /** More about a field's type, in a class that has `@InjectMocks`, `@Spy` or a `@Mock` with an answer. */
  readonly outline?: TypeOutline | undefined;
}

/** A constructor parameter or a field, into which a mock may be injected. */
export interface Dependency {
  readonly name: string;
  /** The name under which its type is declared, or a keyword such as "number". `undefined` for any other type. */
  readonly type: string | undefined;
  /** The same for all types that are written alike, and "" if none is written. */
  readonly text: string;
}

/** What the declaration of a field's type says. */
export interface TypeOutline {
  /** The names of the type and of all that it extends or implements. */
  readonly names: readonly string[];
  /** As in `Dependency`. */
  readonly text: string;
  /** For `@InjectMocks`, if the class's declaration was found. */
  readonly parameters?: readonly Dependency[] | undefined;
  /** For `@InjectMocks`: the fields that may be assigned, as one list for the class and one for each of its bases. */
  readonly fields?: readonly (readonly Dependency[])[] | undefined;
  /** Reads the class, where the file has it as a value. It may throw. */
  readonly typeAsValue?: (() => unknown) | undefined;
}

/** The facts about a class that compiling erases. The loader records them in both decorator modes. */
export interface ClassFacts {
  /** The file that declares it, as an absolute path. */
  readonly file: string;
  readonly line: number;
  readonly abstract: boolean;
  /** Whether this class adds no code to the making of an instance: no constructor, initializer or decorator does. */
  readonly isInert: boolean;
  /** A member that this class itself declares; "constructor" gives the constructor. */
  member(name: string, isStatic: boolean): MemberFacts | undefined;
}

const RECORDING = Symbol.for("specular.recording");

/** Says that a decorator does nothing but note its use in `context.metadata`. The loader applies those faster. */
export function markAsRecording<T extends object>(decorator: T): T {
  // The mark is the decorator itself, so that a proxy or a copy of its properties does not pass for it.
  (decorator as Record<symbol, T>)[RECORDING] = decorator;
  return decorator;
}

export function isRecording(decorator: unknown): boolean {
  return typeof decorator === "function" && (decorator as unknown as Record<symbol, unknown>)[RECORDING] === decorator;
}

const FACTS = Symbol.for("specular.classFacts");

export function recordFacts(type: Class, facts: ClassFacts): void {
  Object.defineProperty(type, FACTS, { value: facts, configurable: true });
}

/** `undefined` for a class that specular did not compile, or a concrete one without decorators or a base class. */
export function factsOf(type: Class): ClassFacts | undefined {
  return Object.hasOwn(type, FACTS) ? (type as unknown as Record<symbol, ClassFacts>)[FACTS] : undefined;
}
