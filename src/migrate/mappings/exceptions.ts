/** The exceptions that become classes of the helper file, each under its superclass. */
const SUBCLASSES: Readonly<Record<string, string>> = {
  Throwable: "lang.Exception",
  Exception:
    "lang.RuntimeException io.IOException lang.InterruptedException lang.CloneNotSupportedException text.ParseException util.concurrent.ExecutionException util.concurrent.TimeoutException sql.SQLException net.URISyntaxException lang.ReflectiveOperationException",
  IOException:
    "io.FileNotFoundException io.EOFException io.UnsupportedEncodingException nio.file.NoSuchFileException nio.file.FileAlreadyExistsException io.ObjectStreamException",
  ObjectStreamException: "io.InvalidObjectException",
  ReflectiveOperationException:
    "lang.ClassNotFoundException lang.IllegalAccessException lang.InstantiationException lang.NoSuchFieldException lang.NoSuchMethodException",
  RuntimeException:
    "lang.ArithmeticException lang.ClassCastException lang.IllegalArgumentException lang.IllegalStateException lang.IndexOutOfBoundsException lang.NegativeArraySizeException lang.NullPointerException lang.SecurityException lang.reflect.InaccessibleObjectException lang.UnsupportedOperationException io.UncheckedIOException time.DateTimeException util.ConcurrentModificationException util.EmptyStackException util.NoSuchElementException util.concurrent.CompletionException",
  DateTimeException: "time.format.DateTimeParseException",
  IllegalArgumentException: "lang.NumberFormatException util.IllegalFormatException util.regex.PatternSyntaxException",
  IndexOutOfBoundsException: "lang.ArrayIndexOutOfBoundsException lang.StringIndexOutOfBoundsException",
  Error: "lang.AssertionError lang.StackOverflowError lang.OutOfMemoryError",
};

const subclasses = Object.entries(SUBCLASSES).flatMap(([parent, names]) =>
  names.split(" ").map((name) => `class java.${name} extends ${parent} = #${name.replace(/.*\./, "")}`),
);

export const EXCEPTIONS = `
class java.lang.Throwable = #Throwable
  new(String?, Throwable?)
  new(Throwable)
  String getMessage|getLocalizedMessage() => $0.message ;; printsNull: #messageOf($0)
  Throwable getCause() => $0.cause as Error
  Throwable initCause(Throwable) => Object.assign($0, { cause: $1 })
  Throwable[] getSuppressed() => #suppressedBy($0)
  void addSuppressed(Throwable) => #suppressedBy($0).push($1)
  void printStackTrace() => console.error($0)
class java.lang.Error extends Throwable = #JavaError
${subclasses.join("\n")}
class java.lang.reflect.UndeclaredThrowableException extends RuntimeException = #UndeclaredThrowableException
  new(Throwable) => new #UndeclaredThrowableException(null, $1)
  Throwable getUndeclaredThrowable() => $0.cause as Error
`;
