import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { createServer } from "node:http";
import { join } from "node:path";
import { it } from "node:test";
import { CHECKOUT, onEachRuntime, project, runTests, specular } from "./support.mjs";

const EXAMPLE = join(CHECKOUT, "fixtures/testng-suite");
const SUITE = ["--suite-xml", "testng.xml"];

const FILES = {
  "test/a.test.ts": `
    import { appendFileSync } from "node:fs";
    import { test } from "specular";
    import { AfterSuite, AfterTest, BeforeMethod, BeforeSuite, BeforeTest, DataProvider, fail, type ITestContext, Parameters, Test } from "specular/testng";
    const log = (line: string) => appendFileSync("trace", line + "\\n");
    export class Hooks {
      @BeforeSuite({ alwaysRun: true }) @Parameters("who") up(who: string) { log("up " + who); }
      @BeforeTest({ alwaysRun: true }) @Parameters("who") start(context: ITestContext, who: string) { log(context.getName() + " " + who); }
      @AfterTest({ alwaysRun: true }) end() { log("end"); }
      @AfterSuite({ alwaysRun: true }) down() { log("down"); }
    }
    export class Steps {
      @DataProvider rows() { return ["x", "y", "z"]; }
      @Test({ groups: "ui.fast" }) @Parameters("who") alpha(who: string) { log("alpha " + who); }
      @Test({ groups: "ui.slow" }) @Parameters("who") bravo(who: string) { log("bravo " + who); }
      @Test({ groups: "db", dataProvider: "rows" }) charlie(row: string) { log("charlie " + row); }
      @Test({ groups: "db" }) delta() { log("delta"); }
    }
    export class Flaky {
      calls = 0;
      @BeforeMethod open() { if (this.calls++ === 0) fail("once"); }
      @Test first() {}
      @Test second() {}
      @Test slow() { return new Promise(() => {}); }
    }
    test("not in the suite", () => {});`,
  "test/b.test.ts": `import { Test } from "specular"; export class Plain { @Test runs() {} }`,
  "test/unlisted.test.ts": `throw new Error("never loaded");`,
};

onEachRuntime("--suite-xml", (runtime) => {
  it("runs the example, in which one class runs twice under distinct names", async () => {
    const { outcomes, status, output } = await runTests(runtime, EXAMPLE, [...SUITE, "--workers", "2", "--isolate"]);
    assert.equal(status, 0, output);
    assert.deepEqual(Object.keys(outcomes), [
      "CartTest addsTax[Germany]",
      "CartTest multiplies[Germany][0](1, 250)",
      "CartTest multiplies[Germany][1](4, 1000)",
      "CartTest startsEmpty[Germany]",
      "CartTest addsTax[Österreich]",
      "StockTest receivesADelivery",
      "CheckoutTest takesFromStock",
      "CheckoutTest refusesWhatIsGone",
    ]);
    assert.match(output, /Orders: 3 passed/);
  });

  it("is narrowed by paths and filters, with -D over its parameters", async () => {
    const args = [...SUITE, "test/shop/cart", "-n", "pricing.tax", "-D", "tax=20"];
    const { outcomes } = await runTests(runtime, EXAMPLE, args);
    assert.deepEqual(outcomes, { "CartTest addsTax[Germany]": "failed", "CartTest addsTax[Österreich]": "succeeded" });
  });

  it("follows methods, groups, dependencies and the parameters of each level, and fetches no DTD", async () => {
    let requests = 0;
    const server = createServer((_, response) => response.end(String(++requests)));
    await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
    const folder = project({
      ...FILES,
      "testng.xml": `<!DOCTYPE suite SYSTEM "http://127.0.0.1:${server.address().port}/testng-1.0.dtd">
        <suite name="S">
          <parameter name="who" value="suite"/>
          <test name="Methods">
            <parameter name="who" value="test"/>
            <classes>
              <class name="Hooks"/>
              <class name="com.acme.Steps">
                <parameter name="who" value="class"/>
                <methods>
                  <include name="charlie" invocation-numbers="0 2"/>
                  <include name="bravo"><parameter name="who" value="method"/></include>
                  <include name="alpha"/>
                </methods>
              </class>
            </classes>
          </test>
          <test name="Groups">
            <groups>
              <define name="all"><include name="ui\\..*"/><include name="db"/></define>
              <run><include name="all"/><exclude name=".*slow"/></run>
              <dependencies><group name="ui.fast" depends-on="db"/></dependencies>
            </groups>
            <classes><class name="Hooks"/><class name="Steps"><methods><exclude name="char.*"/></methods></class></classes>
          </test>
        </suite>`,
    });
    const { status, output, cases } = await runTests(runtime, folder, SUITE).finally(() => server.close());
    assert.equal(status, 0, output);
    assert.equal(
      readFileSync(join(folder, "trace"), "utf8").trim().replaceAll("\n", ", "),
      "up suite, Methods test, charlie x, charlie z, bravo method, alpha class, end, Groups suite, delta, alpha suite, end, down",
    );
    assert.deepEqual([cases.length, requests], [6, 0]);
  });

  it("gives each hook the parameters of its level, and runs the hooks of a <test> without tests", async () => {
    const folder = project({
      "test/a.test.ts": `
        import { appendFileSync } from "node:fs";
        import { AfterClass, AfterSuite, AfterTest, BeforeClass, BeforeSuite, BeforeTest, Factory, Parameters, Test } from "specular/testng";
        const log = (line: string) => appendFileSync("trace", line + ", ");
        export class Hooks {
          @BeforeSuite @Parameters("who") up(who: string) { log("up " + who); }
          @BeforeTest @Parameters("who") start(who: string) { log("start " + who); }
          @AfterTest @Parameters("who") end(who: string) { log("end " + who); }
          @AfterSuite @Parameters("who") down(who: string) { log("down " + who); }
        }
        export class Steps {
          @BeforeClass @Parameters("who") open(who: string) { log("open " + who); }
          @AfterClass @Parameters("who") close(who: string) { log("close " + who); }
          @Test alpha() { log("alpha"); }
          @Test bravo() { log("bravo"); }
        }
        class Product { @Test @Parameters("who") made(who: string) { log("made " + who); } }
        export class Maker { @Factory make() { return [new Product()]; } }`,
      "testng.xml": `<suite name="S">
        <parameter name="who" value="suite"/>
        <test name="Before"><classes><class name="Hooks"><parameter name="who" value="class"/></class></classes></test>
        <test name="Named"><classes><class name="Steps"><methods>
          <include name="bravo"><parameter name="who" value="method"/></include>
        </methods></class></classes></test>
        <test name="Patterns"><parameter name="who" value="test"/><classes>
          <class name="Steps"><methods><include name="br.*"/><include name="al.*"/></methods></class>
          <class name="Maker"><parameter name="who" value="factory"/></class>
        </classes></test>
        <test name="After"><classes><class name="Hooks"/></classes></test>
      </suite>`,
    });
    const { status, output } = await runTests(runtime, folder, [...SUITE, "--strict"]);
    assert.equal(status, 0, output);
    assert.equal(
      readFileSync(join(folder, "trace"), "utf8"),
      "up suite, start suite, end suite, open method, bravo, close method, " +
        "open test, alpha, bravo, close test, made test, start suite, end suite, down test, ",
    );
  });

  it("skips @AfterSuite once the last <test> has stopped a class that another lists beside its own", async () => {
    const folder = project({
      "test/a.test.ts": `
        import { AfterSuite, AfterTest, fail, SkipException, Test } from "specular/testng";
        export class First { @AfterSuite down() { fail(); } @Test one() {} }
        export class Second { @AfterTest end() { throw new SkipException("not now"); } @Test two() {} }`,
      "testng.xml": `<suite name="S">
        <test name="Both"><classes><class name="First"/><class name="Second"/></classes></test>
        <test name="Alone"><classes><class name="Second"/></classes></test>
      </suite>`,
    });
    const { status, output } = await runTests(runtime, folder, SUITE);
    assert.equal(status, 0, output);
  });

  it("applies the suite's policies, and says what cannot run", async () => {
    const folder = project({
      ...FILES,
      "testng.xml": `<suite name="S" configfailurepolicy="continue" time-out="200">
        <test name="T"><classes>
          <class name="Flaky"/>
          <class name="Plain"/>
          <class name="Steps"><methods><include name="detla"/></methods></class>
        </classes></test>
        <test name="Idle"><groups><run><include name="none"/></run></groups><classes><class name="Steps"/></classes></test>
      </suite>`,
      "broken.xml": '<suite name="S">\n<test name="T"><classes><class name="acme.Stesp"/></classes></test></suite>',
    });
    const { outcomes, find, output } = await runTests(runtime, folder, SUITE);
    assert.deepEqual(outcomes, {
      "Plain initializationError": "failed",
      "Flaky @BeforeMethod open (first)": "failed",
      "Flaky first": "canceled",
      "Flaky second": "succeeded",
      "Flaky slow": "failed",
    });
    assert.match(
      find("initializationError").failures[0].message,
      /^testng.xml:4: Plain uses the decorators of "specular"/,
    );
    assert.match(find("slow").failures[0].message, /200 ms/);
    assert.match(output, /testng.xml:5: Steps has no test that matches "detla". Did you mean "delta"\?/);
    assert.match(output, /<test name="Idle"> selects no test/);

    const broken = await specular(runtime, folder, ["--suite-xml", "broken.xml"]);
    assert.match(broken.stderr, /broken.xml:2: .*"acme.Stesp". Did you mean "Steps"\?/);
    assert.equal(broken.status, 2);
  });
});
