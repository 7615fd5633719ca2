import { SuiteReader } from "../../discovery/suite-xml/suite-reader.ts";
import { runTree, TEST_FILE, type TreeOptions } from "../../engine/test-support.ts";
import type { Class } from "../../model/source-facts.ts";
import { withFiles } from "../../platform/test-support.ts";
import { collectFromSuiteFiles } from "./suite-file.ts";

// For unit tests only. It is no part of the package.

interface SuiteOptions extends TreeOptions {
  /** Those of the `<suite>` element. */
  readonly attributes?: string;
  readonly listeners?: readonly Class[];
}

/** Runs a suite file that has a `<test>`, called "T0" and so on, for each list of classes. */
export async function runSuite(
  tests: readonly (readonly Class[])[],
  { attributes = "", listeners = [], ...options }: SuiteOptions = {},
) {
  const elements = (tag: string, types: readonly Class[]) => types.map(({ name }) => `<${tag}="${name}"/>`).join("");
  const blocks = tests.map(
    (types, index) => `<test name="T${index}"><classes>${elements("class name", types)}</classes></test>`,
  );
  const xml = `<suite name="S" ${attributes}><listeners>${elements("listener class-name", listeners)}</listeners>${blocks.join("")}</suite>`;
  const index = {
    find: (element: { text(key: string): string }, key: string) => ({
      name: element.text(key),
      file: TEST_FILE,
      at: "",
    }),
  };
  const suites = await withFiles({ "testng.xml": xml }, (root) => {
    const reader = new SuiteReader(root, index as never, {});
    reader.add("testng.xml");
    return reader.suites;
  });
  const file = { file: TEST_FILE, exports: {}, classes: [...tests.flat(), ...listeners] };
  const { results, warnings } = await runTree((run) => collectFromSuiteFiles(suites, [file], run), options);
  return {
    results,
    warnings,
    outcomes: results.map(({ name, outcome }) => `${name}: ${outcome}`),
    messages: results.flatMap(({ failures }) => failures.map(({ message }) => message)),
  };
}
