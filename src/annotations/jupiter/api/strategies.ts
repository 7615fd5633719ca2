import type { Class } from "../../../model/source-facts.ts";
import type { ResourceAccessMode } from "./constants.ts";
import type { AnnotatedElementContext, Executable, ExtensionContext } from "./extension-context.ts";

// The classes that annotations name. Apart from a `TempDirFactory`, they are asked before tests run, and cannot be async.

/** A method or class that an orderer sorts. */
interface Described extends AnnotatedElementContext {
  getDisplayName(): string;
}

/** A test method that an orderer sorts. */
export interface MethodDescriptor extends Described {
  getMethod(): Executable;
}

/** A test class that an orderer sorts. */
export interface ClassDescriptor extends Described {
  getTestClass(): Class;
}

/** What `orderMethods` is given. */
export interface MethodOrdererContext {
  getTestClass(): Class;
  /** Returns the array to sort in place. */
  getMethodDescriptors(): MethodDescriptor[];
  getConfigurationParameter(name: string): string | undefined;
}

/** What `orderClasses` is given. */
export interface ClassOrdererContext {
  /** Returns the array to sort in place. */
  getClassDescriptors(): ClassDescriptor[];
  getConfigurationParameter(name: string): string | undefined;
}

/** An orderer of your own for `@TestMethodOrder`. */
export interface CustomMethodOrderer {
  orderMethods(context: MethodOrdererContext): void;
}

/** An orderer of your own for `@TestClassOrder`. */
export interface CustomClassOrderer {
  orderClasses(context: ClassOrdererContext): void;
}

/**
 * A generator of your own for `@DisplayNameGeneration`. A method that it lacks gives the standard name. As since JUnit
 * 5.12, the last two may take the array of enclosing classes as an extra first parameter.
 */
export interface CustomDisplayNameGenerator {
  generateDisplayNameForClass?(testClass: Class): string;
  generateDisplayNameForNestedClass?: ((nested: Class) => string) | ((enclosing: Class[], nested: Class) => string);
  generateDisplayNameForMethod?:
    | ((testClass: Class, method: Executable) => string)
    | ((enclosing: Class[], testClass: Class, method: Executable) => string);
}

/** A resource that a `ResourceLocksProvider` asks for. */
export interface Lock {
  readonly key: string;
  /** `READ_WRITE` by default. */
  readonly mode?: ResourceAccessMode;
}

/** Works out the resources of a class or test, for `@ResourceLock({ providers })`. */
export interface ResourceLocksProvider {
  provideForClass?(testClass: Class): Iterable<Lock>;
  provideForNestedClass?(enclosing: Class[], testClass: Class): Iterable<Lock>;
  provideForMethod?(enclosing: Class[], testClass: Class, method: Executable): Iterable<Lock>;
}

/** Makes the folder for `@TempDir({ factory })`. specular deletes the folder afterwards, and then calls `close`. */
export interface TempDirFactory {
  /** Makes an empty folder, and returns its path. */
  createTempDirectory(element: AnnotatedElementContext, context: ExtensionContext): string | PromiseLike<string>;
  close?(): unknown;
}
