import {
  Arguments,
  Assertions,
  assertAll,
  assertDoesNotThrow,
  assertEquals,
  assertInstanceOf,
  assertThrows,
  assertTimeout,
  assertTrue,
  assumeTrue,
  BeforeAll,
  type BeforeEachCallback,
  CleanupMode,
  ConditionEvaluationResult,
  CsvFileSource,
  CsvSource,
  Disabled,
  DisplayName,
  type DynamicNode,
  dynamicContainer,
  dynamicTest,
  EnabledIf,
  EnabledIfEnvironmentVariable,
  EnabledOnOs,
  EnumSource,
  ExtendWith,
  ExtensionContext,
  MethodOrderer,
  MethodSource,
  Nested,
  NullSource,
  Order,
  OS,
  type ParameterContext,
  ParameterizedTest,
  type ParameterResolver,
  RegisterExtension,
  RepeatedTest,
  type RepetitionInfo,
  Tag,
  TempDir,
  Test,
  TestFactory,
  type TestInfo,
  TestInstance,
  TestMethodOrder,
  Timeout,
  TimeUnit,
  ValueSource,
} from "specular/jupiter";

enum Size {
  SMALL,
  LARGE,
}

class Typo {
  beforeEch() {}
}

class Ports implements BeforeEachCallback, ParameterResolver {
  async beforeEach(context: ExtensionContext) {
    const store = context.getStore(ExtensionContext.Namespace.create(Ports));
    store.getOrComputeIfAbsent("port", (key) => key.length) satisfies number;
  }
  supportsParameter(parameter: ParameterContext) {
    return parameter.getParameter().getName() === "port";
  }
  resolveParameter() {
    return 8080;
  }
}

@DisplayName("Everything")
@Tag("a")
@Tag("b")
@Timeout(5)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@TestMethodOrder(MethodOrderer.OrderAnnotation)
@ExtendWith(Ports, {
  evaluateExecutionCondition: (context) => ConditionEvaluationResult.enabled(context.getDisplayName()),
})
export class Everything {
  @TempDir static shared: string;
  @TempDir({ cleanup: CleanupMode.NEVER }) own!: string;
  @RegisterExtension @Order(1) ports = new Ports();

  @ParameterizedTest @CsvSource("1", "2") @MethodSource("a", () => [Arguments.arguments(3)]) listed(_n: number) {}
  @Test @EnabledOnOs(OS.LINUX, OS.MAC) onUnix() {}
  @BeforeAll open(_info: TestInfo, _folder: TempDir) {}
  @Test @Disabled @Timeout(50, { unit: TimeUnit.MILLISECONDS }) bare() {}
  @Test() @Disabled("later") @Timeout({ value: 50, unit: "ms" }) async called() {}
  @Test
  @EnabledOnOs([OS.LINUX, "MAC"])
  @EnabledIf((context) => context.getTags().has("a"))
  @EnabledIfEnvironmentVariable({ named: "CI", matches: /true/ })
  conditional() {}
  @RepeatedTest(2, { name: RepeatedTest.LONG_DISPLAY_NAME }) repeated(_info: RepetitionInfo) {}

  @ParameterizedTest({ name: "{0}" })
  @NullSource
  @ValueSource(["a"])
  @ValueSource({ ints: [1] })
  @EnumSource(Size, { names: ["SMALL"] })
  @MethodSource
  @MethodSource("rows")
  @MethodSource(() => [Arguments.of(1, "a")])
  @CsvSource(["a, 1"], { nullValues: ["N/A"] })
  @CsvSource({ textBlock: "a", types: [Size] })
  @CsvFileSource({ files: "rows.csv", numLinesToSkip: 1, delimiter: ";", encoding: "latin1" })
  rows(_value: unknown) {}

  @TestFactory *nodes(): Iterable<DynamicNode> {
    yield dynamicContainer("a", [dynamicTest("b", async () => {})]);
  }

  // @ts-expect-error: a test is a method
  @Test field = 1;
  // @ts-expect-error: not a mode
  @Timeout({ value: 1, threadMode: "ANY_THREAD" }) threads() {}
  // @ts-expect-error: not a system
  @EnabledOnOs("BEOS") system() {}
  // @ts-expect-error: it has no callback
  @ExtendWith(Typo)
  typo() {}
  // @ts-expect-error: not numbers
  @ValueSource({ ints: ["1"] }) ints() {}
}

@Nested(Everything)
export class Inner {
  constructor(readonly outer: Everything) {}
}

export async function assertions(maybe: string | undefined, unknown: unknown) {
  assertEquals(1, 1.1, 0.5, () => "message");
  // @ts-expect-error: the message comes last
  assertTrue("message", true);
  Assertions.assertNotNull(maybe);
  maybe satisfies string;
  assertInstanceOf(Date, unknown) satisfies Date;
  assertInstanceOf(String, unknown) satisfies string;
  assertThrows(RangeError, () => {}) satisfies RangeError;
  assertDoesNotThrow(async () => 1) satisfies Promise<number>;
  assertTimeout(10, () => "a") satisfies string;
  assertAll(
    "heading",
    () => {},
    () => 1,
  ) satisfies undefined;
  assertAll(
    () => {},
    async () => {},
  ) satisfies Promise<void>;
  assertAll([1].map((n) => async () => n)) satisfies Promise<void>;
  assumeTrue(async () => true) satisfies Promise<void>;
}
