export const TEXT = String.raw`
interface java.lang.CharSequence = string
  int length() => $0.length
  char charAt(int) => #charAt($0, $1)
  boolean isEmpty() => $0 === ""
  CharSequence subSequence(int, int) => #substring($0, $*)
  IntStream chars() => #codesOf($0)
  IntStream codePoints() => Array.from($0, (@char) => @char.codePointAt(0)!)
class java.lang.String extends CharSequence, Comparable<String> = string
  new() => ""
  new(CharSequence) => $s1
  new(char[]) => $1.join("")
  new(char[], int, int) => $1.slice($2).slice(0, $3).join("")
  new(int[], int, int) => String.fromCodePoint(...$1.slice($2).slice(0, $3))
  new(byte[], String) => #decodeText($1, #charsetNamed($2))
  new(byte[], Charset?) => #decodeText($*)
  static Comparator<String> CASE_INSENSITIVE_ORDER => #compareIgnoringCase
  static String valueOf(Object) => $s1
  static String valueOf|copyValueOf(char[]) => $1.join("")
  static String format(String, Object...) => #format($1, $f2)
  static String format(Locale, String, Object...) => TODO text in a locale that is not English ;; english: #format($2, $f3)
  static String join(CharSequence, CharSequence...) => [$2].map(#toText).join($1)
  static String join(CharSequence, List<String>) => $2.join($1) ;; printsNull: $2.map(#toText).join($1)
  static String join(CharSequence, Iterable<String>) => Array.from($2, #toText).join($1)
  String formatted(Object...) => #format($0, $f1)
  char charAt(int) => #charAt($0, $1)
  int codePointAt(int) => $0.codePointAt($1)!
  int codePointCount(int, int) => [...#substring($0, $*)].length
  boolean equalsIgnoreCase(String) => $0.toLowerCase() === #optional($1)?.toLowerCase()
  boolean contentEquals(CharSequence) => $0 === $s1
  int compareToIgnoreCase(String) => #compareIgnoringCase($0, $1)
  boolean contains(CharSequence) => $0.includes($1)
  boolean startsWith(String, int?)
  boolean endsWith(String)
  int indexOf|lastIndexOf(String, int?)
  int indexOf|lastIndexOf(char, int?)
  int indexOf|lastIndexOf(int) => $0.$name(String.fromCodePoint($1))
  String substring(int, int?) => #substring($0, $*)
  String concat(String) => $0 + $1
  String repeat(int) => $0.repeat($1) ;; checked: #repeat($0, $1)
  String toUpperCase|toLowerCase()
  String toUpperCase(Locale) => $0.toLocaleUpperCase($1) ;; english: $0.toUpperCase()
  String toLowerCase(Locale) => $0.toLocaleLowerCase($1) ;; english: $0.toLowerCase()
  String trim() => #trim($0)
  String strip() => #strip($0)
  String stripLeading() => $0.trimStart()
  String stripTrailing() => $0.trimEnd()
  boolean isBlank() => #strip($0) === ""
  String intern|toString() => $0
  String replace(CharSequence, CharSequence) => $0.replaceAll($1, () => $2) ;; plain: $0.replaceAll($1, $2)
  String replace(char, char) => $0.replaceAll($1, $2)
  String replaceAll(String, String) => $0.replace($g1, #replacement($2)) ;; plain: $0.replace($g1, $2)
  String replaceFirst(String, String) => $0.replace($r1, #replacement($2)) ;; plain: $0.replace($r1, $2)
  boolean matches(String) => $w1.test($0)
  String[] split(String) => #split($0, $r1)
  String[] split(String, int) => #split($0, $r1, $2)
  Stream<String> lines() => #lines($0)
  char[] toCharArray() => $0.split("")
  byte[] getBytes(String) => #encodeText($0, #charsetNamed($1))
  byte[] getBytes(Charset?) => #encodeText($0, $*)
class java.nio.charset.Charset = #Charset
  static Charset forName(String) => #charsetNamed($1)
  String name|displayName() => $0
class java.nio.charset.StandardCharsets = never
  static Charset UTF_8 => "UTF-8"
  static Charset ISO_8859_1 => "ISO-8859-1"
  static Charset US_ASCII => "US-ASCII"
class java.util.Locale = string
  static Locale ROOT => "und"
  static Locale ENGLISH => "en"
  static Locale US => "en-US"
  static Locale UK => "en-GB"
  static Locale CANADA => "en-CA"
  static Locale GERMAN => "de"
  static Locale GERMANY => "de-DE"
  static Locale FRENCH => "fr"
  static Locale FRANCE => "fr-FR"
  new(String, String?) => [$*].join("-")
  static Locale forLanguageTag(String) => $1
  static Locale getDefault() => "en-US"
  static void setDefault(Locale) => #requireEnglish($1)
  String toLanguageTag() => $0
  String toString() => TODO java.util.Locale as text
class java.lang.StringBuilder = #StringBuilder
  new(CharSequence?)
  new(int) => new #StringBuilder()
  StringBuilder append(Object) => $0.append($s1)
  StringBuilder append(char[]) => $0.append($1.join(""))
  StringBuilder append(CharSequence, int, int) => $0.append(#substring($*))
  StringBuilder appendCodePoint(int) => $0.append(String.fromCodePoint($1))
  StringBuilder insert(int, Object) => $0.insert($1, $s2)
  StringBuilder replace(int, int, String)
  StringBuilder delete(int, int)
  StringBuilder deleteCharAt(int)
  StringBuilder reverse()
  void setLength(int)
  void setCharAt(int, char)
  int length() => $0.toString().length
  boolean isEmpty() => $0.toString() === ""
  char charAt(int) => #charAt($0.toString(), $1)
  int indexOf|lastIndexOf(String, int?) => $0.toString().$name($*)
  String substring(int, int?) => #substring($0.toString(), $*)
  IntStream chars() => #codesOf($0.toString())
  String toString()
class java.lang.StringBuffer extends StringBuilder = #StringBuilder
class java.util.StringJoiner = #StringJoiner
  new(CharSequence, CharSequence?, CharSequence?)
  StringJoiner add|setEmptyValue(CharSequence)
  int length() => $0.toString().length
  String toString()
class java.lang.Character extends Comparable<Character> = string
  static char MIN_VALUE => "\u0000"
  static char MAX_VALUE => "\uffff"
  new(char) => $1
  static Character valueOf(char) => $1
  static String toString(char) => $1
  static String toString(int) => String.fromCodePoint($1)
  static char[] toChars(int) => String.fromCodePoint($1).split("")
  static boolean isDigit(char) => /\p{Nd}/u.test($1)
  static boolean isLetter(char) => /\p{L}/u.test($1)
  static boolean isAlphabetic(char) => /\p{Alphabetic}/u.test($1)
  static boolean isLetterOrDigit(char) => /[\p{L}\p{Nd}]/u.test($1)
  static boolean isUpperCase(char) => /\p{Uppercase}/u.test($1)
  static boolean isLowerCase(char) => /\p{Lowercase}/u.test($1)
  static boolean isWhitespace(char) => #strip($1) === ""
  static boolean isDigit(int) => /\p{Nd}/u.test(String.fromCodePoint($1))
  static boolean isLetter(int) => /\p{L}/u.test(String.fromCodePoint($1))
  static boolean isLetterOrDigit(int) => /[\p{L}\p{Nd}]/u.test(String.fromCodePoint($1))
  static boolean isUpperCase(int) => /\p{Uppercase}/u.test(String.fromCodePoint($1))
  static boolean isLowerCase(int) => /\p{Lowercase}/u.test(String.fromCodePoint($1))
  static boolean isWhitespace(int) => #strip(String.fromCodePoint($1)) === ""
  static char toUpperCase(char) => #upperCaseChar($1)
  static boolean isHighSurrogate(char) => /[\ud800-\udbff]/.test($1)
  static boolean isLowSurrogate(char) => /[\udc00-\udfff]/.test($1)
  static char toLowerCase(char) => $1.toLowerCase().charAt(0)
  static int getNumericValue(char) => #digit($1, 36)
  static int digit(char, int) => #digit($*)
  static char forDigit(int, int) => $1.toString($2)
  static int compare(char, char) => #compare($*)
  char charValue() => $0
class java.text.ParsePosition = #ParsePosition
  new(int)
  int getIndex|getErrorIndex()
  void setIndex|setErrorIndex(int)
  String toString()
class java.util.regex.Pattern = RegExp
  static int CASE_INSENSITIVE => 2
  static int MULTILINE => 8
  static int DOTALL => 32
  static Pattern compile(String) => $r1
  static Pattern compile(String, int) => #regex($*)
  static boolean matches(String, CharSequence) => $w1.test($2)
  static String quote(String) => "\\Q" + $1 + "\\E"
  Matcher matcher(CharSequence) => new #RegexMatcher($0, $1)
  String[] split(CharSequence, int?) => #split($1, $0, $2)
  Stream<String> splitAsStream(CharSequence) => #split($1, $0)
  String toString() => TODO java.util.regex.Pattern as text
class java.util.regex.Matcher = #RegexMatcher
  static String quoteReplacement(String) => $1.replace(/[\\$]/g, "\\$&")
  boolean matches|find|lookingAt()
  String group(int?)
  String group(String)
  int groupCount|start|end()
  String replaceAll|replaceFirst(String)
`;
