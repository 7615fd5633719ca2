import { TestCanceledError, TestFailedError, TestPendingError } from "../../model/errors.ts";

/** The names of an error's class and superclasses. */
function classNames(error: Error): string[] {
  const names: string[] = [];
  for (let each = error; each !== null; each = Object.getPrototypeOf(each)) {
    names.push(each.constructor.name, each.name);
  }
  return names;
}

/** JavaScript's own errors for what Java's compiler refuses. They show a fault of the port, so nothing may catch them. */
function isProgramFault(error: Error): boolean {
  return (
    error instanceof ReferenceError ||
    (error instanceof TypeError && / is not a (?:function|constructor)/.test(error.message))
  );
}

/** The superclass of each of the JDK's exceptions that ported code may declare directly under `Error`. */
const SUPERCLASSES: Record<string, string> = {
  NumberFormatException: "IllegalArgumentException",
  ArrayIndexOutOfBoundsException: "IndexOutOfBoundsException",
  StringIndexOutOfBoundsException: "IndexOutOfBoundsException",
  FileNotFoundException: "IOException",
  EOFException: "IOException",
  InvalidObjectException: "IOException",
  PatternSyntaxException: "IllegalArgumentException",
  ClassNotFoundException: "ReflectiveOperationException",
  IllegalAccessException: "ReflectiveOperationException",
  InstantiationException: "ReflectiveOperationException",
  NoSuchFieldException: "ReflectiveOperationException",
  NoSuchMethodException: "ReflectiveOperationException",
};

/** The root of Java's exceptions. An error of ported code counts as one of the JDK's if its class has the same name. */
export class Throwable extends Error {
  constructor(message?: string | Error | null, cause?: Error | null) {
    const reason = message instanceof Error ? message : cause;
    super(message == null ? undefined : String(message), reason ? { cause: reason } : undefined);
    Object.defineProperty(this, "name", { value: new.target.name, writable: true, configurable: true });
  }

  static override [Symbol.hasInstance](error: unknown): boolean {
    if (!(error instanceof Error) || error instanceof TestPendingError || isProgramFault(error)) return false;
    return Object.prototype.isPrototypeOf.call(this.prototype, error) || this.takes(error);
  }

  /** Whether an error that does not extend this class counts as one all the same. */
  protected static takes(error: Error): boolean {
    const names = [...classNames(error), "syscall" in error ? "IOException" : ""].flatMap((name) => [
      name,
      SUPERCLASSES[name],
    ]);
    const isFatal =
      error instanceof TestFailedError ||
      names.includes("AssertionError") ||
      names.includes("JavaError") ||
      isOverflow(error);
    const isChecked = names.includes("Throwable") || names.includes("IOException");
    switch (this.name) {
      case "Throwable":
        return true;
      case "JavaError":
        return isFatal;
      case "Exception":
        return !isFatal && !names.includes("Throwable");
      case "RuntimeException":
        return (!isFatal && !isChecked) || error instanceof TestCanceledError;
      case "AssertionError":
        return error instanceof TestFailedError || names.includes("AssertionError");
      case "StackOverflowError":
        return isOverflow(error);
      case "NullPointerException":
        return (
          names.includes(this.name) ||
          (error instanceof TypeError && /\b(?:null|undefined)\b|not iterable/.test(error.message))
        );
      case "UnsupportedOperationException":
        return (
          names.includes(this.name) ||
          (error instanceof TypeError && /not extensible|read only|Cannot delete/.test(error.message))
        );
      default:
        return !names.includes("Throwable") && names.includes(this.name);
    }
  }

  override toString(): string {
    const place =
      /^(?:Illegal(?:Arg|State)|Runtime|NullP|Arithm|Unsupported|NumberF|ClassCast|Exception$)|OutOfBounds/.test(
        this.name,
      )
        ? "java.lang."
        : "";
    return place + super.toString();
  }
}

function isOverflow(error: Error): boolean {
  return error instanceof RangeError && error.message.includes("call stack");
}

export class Exception extends Throwable {}

export class RuntimeException extends Exception {}

export class NullPointerException extends RuntimeException {}

/** Java's `Error`. */
export class JavaError extends Throwable {}

export class StackOverflowError extends JavaError {}

export class AssertionError extends JavaError {}

/** Java's `getMessage`, which gives null for an exception that was made without a message. */
export function messageOf(error: Error): string {
  return error.message === "" && !Object.hasOwn(error, "message") ? null! : error.message;
}

const suppressed = new WeakMap<object, Error[]>();

export function suppressedBy(error: Error): Error[] {
  if (!suppressed.has(error)) suppressed.set(error, []);
  return suppressed.get(error)!;
}

/** Closes the resource of a `try` statement. If the body has thrown, that error wins over one from `close`. */
export function closeAfter(thrown: unknown, resource: { close(): unknown } | null): unknown {
  try {
    resource?.close();
  } catch (error) {
    if (error instanceof TestPendingError) return error;
    suppressedBy(thrown as Error).push(error as Error);
  }
  return thrown;
}
