// A path is a string, as it is for specular's TemporaryFolder and @TempDir.
export const FILES = `
interface java.nio.file.Path = string
  static Path of(String...) => #pathOf($1)
  Path resolve(String) => #resolvePath($0, $1)
  Path resolve(Path) => #resolvePath($0, $1)
  Path getFileName() => #fileName($0)
  Path getParent() => #parentOf($0)
  Path toAbsolutePath() => #absolutePath($0)
  File toFile() => $0
class java.nio.file.Paths = never
  static Path get(String...) => #pathOf($1)
class java.io.File = string
  new(String) => $1
  new(String, String) => #pathOf($*)
  new(File, String) => #pathOf($*)
  String getName() => #fileName($0)
  String getPath() => $0
  String getAbsolutePath() => #absolutePath($0)
  File getParentFile() => #parentOf($0)
  Path toPath() => $0
  boolean exists() => #statsOf($0) !== undefined
  boolean isFile|isDirectory() => #statsOf($0)?.$name() === true
  long length() => #statsOf($0)?.size ?? 0
  boolean delete() => #deleteIfExists($0)
  String[] list() => #namesInFolder($0)
class java.nio.file.Files = never
  static boolean exists(Path) => #statsOf($1) !== undefined
  static boolean notExists(Path) => #statsOf($1) === undefined
  static boolean isDirectory(Path) => #statsOf($1)?.isDirectory() === true
  static boolean isRegularFile(Path) => #statsOf($1)?.isFile() === true
  static long size(Path) => #readBytes($1).length
  static byte[] readAllBytes(Path) => #readBytes($1)
  static String readString(Path, Charset?) => #decodeText(#readBytes($1), $2)
  static List<String> readAllLines(Path, Charset?) => #lines(#decodeText(#readBytes($1), $2))
  static Stream<String> lines(Path, Charset?) => #lines(#decodeText(#readBytes($1), $2))
  static Path write(Path, byte[]) => #writeBytes($*)
  static Path write(Path, Iterable<String>, Charset?) => #writeBytes($1, #encodeText(#joinLines($2), $3))
  static Path writeString(Path, CharSequence, Charset?) => #writeBytes($1, #encodeText($2, $3))
  static Path createFile(Path) => #writeBytes($1, [], "wx")
  static Path createDirectory|createDirectories(Path) => #createFolders($1)
  static Path createTempDirectory(String) => #createTempFolder($1)
  static Stream<Path> list(Path) => #namesInFolder($1).map((@name) => #pathOf($1, @name))
  static boolean deleteIfExists(Path) => #deleteIfExists($1)
  static void delete(Path) => #deleteIfExists($1, true)
class java.io.Reader extends Closeable = #StringReader
  int read()
  void close()
class java.io.StringReader extends Reader = #StringReader
  new(String)
class java.io.Writer extends Closeable = #StringWriter
  void write(String)
  Writer append(CharSequence)
  void flush|close()
class java.io.StringWriter extends Writer = #StringWriter
  new(int?) => new #StringWriter()
  String toString()
`;
