import assert from "node:assert/strict";
import { join } from "node:path";
import { it } from "node:test";
import { CHECKOUT, onEachRuntime, project, runTests } from "./support.mjs";

/** A class whose two tests each need a mock that no other test has used. */
const suite = (name, { from, setUp, test = "Test", top = "" }) => `
  import assert from "node:assert/strict";
  import * as api from "${from}";
  import { Mock, verify, when } from "specular/mock";

  class Store { find(_id: number): string { return "real"; } }
  const seen = new Set();

  abstract class Base { @Mock inherited!: { ping(): void }; }

  ${top}
  export class ${name} extends Base {
    @Mock(Store) private readonly store!: Store;
    @api.${setUp} stub() { when(this.store.find(1)).thenReturn("one"); }
    @api.${test} first() { this.use(); }
    @api.${test} second() { this.use(); }

    private use() {
      assert.ok(this.store instanceof Store && !seen.has(this.store));
      seen.add(this.store);
      assert.equal(this.store.find(1), "one");
      this.inherited.ping();
      verify(this.inherited).ping();
      assert.equal(String(this.store), "store");
    }
  }`;

const DIALECTS = {
  "default.test.ts": suite("Default", { from: "specular", setUp: "Before" }),
  "junit.test.ts": suite("JUnit", { from: "specular/junit", setUp: "Before" }),
  "jupiter.test.ts": suite("Jupiter", { from: "specular/jupiter", setUp: "BeforeEach" }),
  "per-class.test.ts": suite("PerClass", {
    from: "specular/jupiter",
    setUp: "BeforeEach",
    top: "@api.TestInstance(api.Lifecycle.PER_CLASS)",
  }),
  "repeated.test.ts": suite("Repeated", {
    from: "specular/jupiter",
    setUp: "BeforeEach",
    test: "RepeatedTest(2)",
    top: "@api.TestInstance(api.Lifecycle.PER_CLASS)",
  }),
  "testng.test.ts": suite("TestNG", { from: "specular/testng", setUp: "BeforeMethod" }),
  "invocations.test.ts": suite("Invocations", {
    from: "specular/testng",
    setUp: "BeforeMethod",
    test: "Test({ invocationCount: 2 })",
  }),
  "shop.ts": `
    export interface Stock { count(id: string): number; }
    export class Dice { roll() { return 4; } }
    export default class Shop { constructor(readonly dice: Dice, readonly stock: Stock) {} }`,
  "injection.test.ts": `
    import { assertEquals, assertSame, ExtendWith, Test } from "specular/jupiter";
    import { ArgumentCaptor, BDDMockito, Captor, InjectMocks, Mock, MockitoExtension, Spy, given, then } from "specular/mock";
    import type Shop from "./shop.ts";
    import { Dice, Stock } from "./shop.ts";

    @ExtendWith(MockitoExtension)
    export class Injection {
      @InjectMocks shop!: Shop;
      @Mock goods!: Stock;
      @Spy cube!: Dice;
      @Captor id!: ArgumentCaptor<string>;
      @Test async goesByType() {
        given(this.goods.count("tea")).willReturn(2);
        assertEquals([2, 4], [this.shop.stock.count("tea"), this.shop.dice.roll()]);
        then(this.cube).should().roll();
        BDDMockito.then(this.goods).should().count(this.id.capture());
        assertSame(given, (await import("specular/mock")).given);
      }
    }`,
  "spy.test.ts": `
    import { assertEquals, Test } from "specular";
    import { spy, verify } from "specular/mock";

    export class Spies {
      #count = 1;
      count() { return this.#count; }
      @Test seesPrivateFieldsOfDecoratedClasses() {
        const other = spy(new Spies());
        assertEquals(1, other.count());
        verify(other).count();
      }
    }`,
};

const MISUSE = `
  import { test } from "specular";
  import { anyNumber, mock, verify, when } from "specular/mock";

  const m = mock<{ find(id: number): string }>("m");
  test("stubbing", () => { when(m.find(1)); });
  test("verification", async () => { await null; verify(m); });
  test("matcher", () => { m.find(anyNumber()); });
  test("innocent", () => { when(m.find(2)).thenReturn("two"); m.find(2); verify(m).find(2); });`;

onEachRuntime("Mocks", (runtime) => {
  for (const compilerOptions of [
    {},
    { experimentalDecorators: true, useDefineForClassFields: true, emitDecoratorMetadata: true },
    { experimentalDecorators: true, useDefineForClassFields: false, module: "commonjs" },
  ]) {
    it(`are new for each test in every dialect, with ${JSON.stringify(compilerOptions)}`, async () => {
      const run = await runTests(runtime, project({ ...DIALECTS, "tsconfig.json": { compilerOptions } }));
      assert.deepEqual(
        run.cases.flatMap(({ failures }) => failures),
        [],
      );
      assert.equal(run.summary.tests.succeeded, 20);
    });
  }

  it("fail the test that misuses them, and no other", async () => {
    const { find } = await runTests(runtime, project({ "misuse.test.ts": MISUSE }));
    assert.match(find("stubbing").failures[0].message, /when\(m\.find\(1\)\) at misuse\.test\.ts:6 is unfinished/);
    assert.match(find("verification").failures[0].message, /verify\(m\) at misuse\.test\.ts:7 was not followed/);
    assert.match(find("matcher").failures[0].message, /anyNumber\(\) at misuse\.test\.ts:8 was used outside/);
    assert.equal(find("innocent").outcome, "succeeded");
  });

  it("that went stale in a provider are said to print alike", async () => {
    const { cases, status } = await runTests(runtime, join(CHECKOUT, "fixtures/mocks"), ["car-stale.fails.ts"]);
    assert.equal(status, 1);
    assert.equal(cases.length, 2);
    assert.match(
      cases[1].failures[0].message,
      /track2 was not equal to track2.*print alike but are different objects/s,
    );
  });
});
