const inPackages = (table: Record<string, string>): string[] =>
  Object.entries(table).flatMap(([place, names]) => names.split(" ").map((name) => `java.${place}.${name}`));

/** Classes of the JDK that have no mapping and are often used with no import, or with one of a whole package. */
export const UNMAPPED_JDK_CLASSES: ReadonlySet<string> = new Set(
  inPackages({
    lang: "Appendable ArrayStoreException ClassLoader Deprecated ExceptionInInitializerError FunctionalInterface InheritableThreadLocal LinkageError Module NoClassDefFoundError Override Package Process ProcessBuilder Readable Record Runtime SafeVarargs StackTraceElement StrictMath SuppressWarnings Thread ThreadGroup ThreadLocal",
    util: "AbstractCollection AbstractList AbstractSet Base64 Currency Enumeration Formatter Hashtable ListIterator Properties ResourceBundle Scanner Spliterator StringTokenizer Timer WeakHashMap",
    "util.concurrent":
      "BlockingQueue CountDownLatch CyclicBarrier Executor ExecutorService Executors ScheduledExecutorService Semaphore ThreadLocalRandom",
    io: "BufferedReader ByteArrayInputStream ByteArrayOutputStream FileInputStream FileOutputStream FileReader FileWriter InputStream InputStreamReader ObjectInputStream ObjectOutputStream OutputStream OutputStreamWriter PrintWriter",
    time: "Clock LocalTime OffsetDateTime Period Year YearMonth ZoneId ZoneOffset ZonedDateTime",
    "lang.reflect": "Array Constructor Field Method Modifier Proxy Type",
  }),
);

const CAUSES: readonly (readonly [RegExp, string])[] = [
  [/^java\.lang\.(?:Inheritable)?Thread|^java\.util\.(?:concurrent\.|Timer)/, "threads"],
  [
    /^java\.lang\.(?:reflect\.|invoke\.|annotation\.|Class\b|ClassLoader|NoSuch(?:Field|Method)|Package|Module)/,
    "reflection",
  ],
  [/^java\.io\.(?:Object(?:In|Out)put|NotSerializable)/, "serialization"],
  [/^java\.(?:io|nio)\./, "files and streams"],
];

/** Why code that uses this class or member is left to do. The part before any colon groups it in the summary. */
export function causeOfMissing(qualified: string): string {
  const kind = CAUSES.find(([pattern]) => pattern.test(qualified))?.[1];
  if (kind) return `${kind}: ${qualified}`;
  return /^javax?\./.test(qualified) ? `no mapping for ${qualified}` : `unknown type ${qualified}`;
}

/** Annotations that mean nothing at run time. */
export const IDLE_ANNOTATIONS: RegExp =
  /^(?:Override|Retention|Target|Documented|Inherited|Repeatable|Deprecated|SuppressWarnings|SuppressFBWarnings|SafeVarargs|FunctionalInterface|Serial|Generated|Nullable|NonNull|Nonnull|NotNull|NullMarked|CheckForNull|CheckReturnValue|CanIgnoreReturnValue|VisibleForTesting|Keep|Language|SneakyThrows|Immutable|ThreadSafe)$/;
