import { be } from "specular";
import {
  Assert,
  Assume,
  assumeThat,
  Category,
  ClassRule,
  type Description,
  ErrorCollector,
  ExternalResource,
  FixMethodOrder,
  MethodSorters,
  Parameter,
  Parameterized,
  Parameters,
  Rule,
  RuleChain,
  RunWith,
  type Statement,
  TemporaryFolder,
  Test,
  TestName,
  type TestRule,
  TestWatcher,
} from "specular/junit";

abstract class Slow {}

class Server extends ExternalResource {
  override async before() {}
  protected override after(): void {}
}

class Watcher extends TestWatcher {
  override failed(_error: Error, _description: Description) {}
}

class Twice implements TestRule {
  apply(base: Statement): Statement {
    return {
      async evaluate() {
        await base.evaluate();
        await base.evaluate();
      },
    };
  }
}

@RunWith(Parameterized)
@FixMethodOrder(MethodSorters.NAME_ASCENDING)
@Category(Slow, "db")
export class Sample {
  @ClassRule static server = new Server();
  @Rule readonly folder = new TemporaryFolder();
  @Rule({ order: 1 }) name = new TestName();
  @Rule() errors = new ErrorCollector();
  @Parameter word!: string;
  @Parameterized.Parameter(1) size!: number;

  @Rule chain() {
    return RuleChain.outerRule(new Watcher()).around(new Twice());
  }

  @Parameters({ name: "{index}: {0}" }) static rows() {
    return [["a", 1]];
  }

  @Test @Category(Slow) async test() {
    Assume.assumeTrue("reason", true);
    Assert.assertEquals("message", 1, this.size);
    const path: string = this.folder.newFile(this.name.getMethodName());
    const length: number | null = this.errors.checkSucceeds(() => path.length);
    const later: Promise<number | null> = this.errors.checkSucceeds(async () => 1);
    Assert.assertEquals(length, await later);
    // @ts-expect-error: the matcher does not fit a string
    assumeThat(path, be.lessThan(1));
    // @ts-expect-error: the message comes first
    Assume.assumeTrue(true, "reason");
  }
}

// @ts-expect-error: only Parameterized and JUnit4 are runners
@RunWith(Slow)
// @ts-expect-error: no such order
@FixMethodOrder("random")
export class Misused {
  // @ts-expect-error: it goes on a field
  @Parameter method() {}
  // @ts-expect-error: it goes on a method
  @Parameters static rows = [];
}
