import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import { RUNNERS, type RunnerName } from "../../src/discovery/runners.ts";
import { discover } from "../../src/discovery/test-files.ts";
import { writeAtomically } from "../../src/platform/atomic-file.ts";
import { exists } from "../../src/platform/paths.ts";
import { deno } from "../../src/platform/runtime.ts";
import { shellLine } from "../../src/platform/shell.ts";
import type { CompatOptions } from "../../src/runner/compat/compat-options.ts";
import { mixedFilesOf } from "../../src/runner/compat/detect.ts";
import { resolveOptions } from "../../src/runner/settings.ts";
import { CONFIGURATION_NAMES } from "../configuration.ts";
import { print } from "../print.ts";
import { startCommand } from "../start-command.ts";
import { addDenoTask } from "./init-deno.ts";

const EXAMPLE = `import { assertEquals, Before, DataProvider, Test } from "specular";

export class ExampleTest {
  words: string[] = [];

  @Before
  setUp() {
    this.words = ["one", "two"];
  }

  @Test
  startsWithTwoWords() {
    assertEquals(["one", "two"], this.words);
  }

  @DataProvider
  lengths() {
    return [
      ["one", 3],
      ["three", 5],
    ];
  }

  @Test({ dataProvider: "lengths" })
  lengthOf(word: string, length: number) {
    assertEquals(length, word.length);
  }
}
`;

const configurationFor = (compat: string | undefined) =>
  // A "timeout" here would replace the other runner's default.
  `${JSON.stringify(compat ? { compat } : { timeout: 10_000 }, undefined, 2)}\n`;

/** Adds what is missing and overwrites nothing. */
export async function initCommand(): Promise<number> {
  const settings = resolveOptions({});
  const compat = await otherRunnerOf(settings.compat);
  const hasTests = compat !== undefined || (await discover(settings.root, [], [])).files.length > 0;
  const hasConfiguration = CONFIGURATION_NAMES.some((name) => exists(name));
  const command = startCommand();
  const task = deno && addDenoTask(settings.root, command);
  const lines = [
    hasTests ? "Kept the existing test files" : create("test/example.test.ts", EXAMPLE),
    hasConfiguration ? "Kept the existing configuration" : create("specular.config.json", configurationFor(compat)),
    compat &&
      (hasConfiguration
        ? `To run all of ${RUNNERS[compat].title}'s tests, set "compat" to "${compat}" in it`
        : `Set "compat" to "${compat}" in it`),
    addScript(),
    task?.note,
    `Run the tests with: ${task?.hasTask ? "deno task specular" : shellLine(command)}`,
  ];
  await print("stdout", `${lines.filter(Boolean).join("\n")}\n`);
  return 0;
}

/** The runner that the project has tests for. Naming one of several would leave out the others. */
async function otherRunnerOf(options: CompatOptions): Promise<RunnerName | undefined> {
  const runners = (await mixedFilesOf(options, []))?.runners ?? [];
  const [runner] = runners;
  if (!runner || runners.length > 1) return undefined;
  return (await mixedFilesOf({ ...options, runner }, []))?.compat.length ? runner : undefined;
}

function create(file: string, text: string): string {
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, text, { flag: "wx" });
  return `Created ${file}`;
}

function addScript(): string {
  if (!exists("package.json")) return "";
  const text = readFileSync("package.json", "utf8");
  let manifest: { scripts?: Record<string, string> };
  try {
    manifest = JSON.parse(text.replace(/^\ufeff/, ""));
    const script = manifest.scripts?.test;
    if (script !== undefined && !script.includes("no test specified")) return 'Kept the "test" script of package.json';
  } catch {
    return 'Left package.json alone, as it is not valid JSON. Add the script "test": "specular" to it.';
  }
  manifest.scripts = { ...manifest.scripts, test: "specular" };
  const json = `${JSON.stringify(manifest, undefined, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`;
  writeAtomically("package.json", [text.includes("\r\n") ? json.replaceAll("\n", "\r\n") : json]);
  return 'Added the "test" script to package.json';
}
