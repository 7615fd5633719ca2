import {
  AfterGroups,
  AfterMethod,
  Assert,
  assertEquals,
  assertNotNull,
  assertThrows,
  BeforeClass,
  BeforeGroups,
  BeforeMethod,
  BeforeSuite,
  DataProvider,
  expectThrows,
  Factory,
  Ignore,
  type IRetryAnalyzer,
  type ITestContext,
  type ITestListener,
  ITestResult,
  Listeners,
  type Method,
  Parameters,
  SkipException,
  SoftAssert,
  Test,
} from "specular/testng";

class Retry implements IRetryAnalyzer {
  retry(result: ITestResult): boolean {
    return result.getStatus() === ITestResult.FAILURE;
  }
}

class Log implements ITestListener {
  onFinish(context: ITestContext): void {
    context.getFailedTests().size() satisfies number;
  }
}

@Test({ groups: ["unit"], singleThreaded: true })
@Listeners(Log)
@Parameters("size")
export class Sample {
  constructor(readonly size: number) {}

  @BeforeSuite static start() {}
  @BeforeClass({ alwaysRun: true, timeOut: 100 }) async open() {}
  @BeforeGroups("db") connect() {}
  @AfterGroups({ groups: ["db"] }) disconnect() {}
  @BeforeMethod({ firstTimeOnly: true, onlyForGroups: "db" }) before(_method: Method) {}
  @AfterMethod({ lastTimeOnly: true }) after(_result: ITestResult) {}

  @DataProvider({ name: "rows", indices: [0] }) static rows() {
    return [[1]];
  }

  @Factory({ dataProvider: "rows" }) static create(size: number) {
    return [new Sample(size)];
  }

  @Test({ retryAnalyzer: Retry, expectedExceptions: [TypeError], expectedExceptionsMessageRegExp: "bad .*" })
  @Parameters(["a", "b"])
  @Ignore("later")
  fails(_a: string, _b = 1) {
    throw new SkipException("not now");
  }

  // @ts-expect-error: TestNG spells it timeOut
  @Test({ timeout: 1 }) misspelled() {}
  @Test({ threadPoolSize: 2 }) pooled() {}
  // @ts-expect-error: an analyzer needs retry()
  @Test({ retryAnalyzer: Log }) retried() {}
  // @ts-expect-error: only a set-up can be first
  @AfterMethod({ firstTimeOnly: true }) first() {}
  // @ts-expect-error: a field is no test
  @Test field = 1;
}

// @ts-expect-error: it has no method of a listener
@Listeners(Retry)
export class Deaf {}

export async function assertions(text: string | undefined) {
  assertEquals(1, 2, "message");
  assertEquals(1, 2, 0.5, "message");
  Assert.assertEquals([1], [2], 0.5);
  // @ts-expect-error: the message comes last
  assertEquals("message", 1, 2);
  assertNotNull(text, "message");
  text satisfies string;
  expectThrows(RangeError, () => {}) satisfies RangeError;
  (await assertThrows(async () => {})) satisfies Error;
  const softly = new SoftAssert();
  softly.assertEquals(1, 2, 0.5);
  softly.assertAll("message");
}
