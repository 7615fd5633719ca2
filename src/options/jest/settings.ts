import { peek } from "../../model/errors.ts";
import type { JestOptions } from "../../model/jest-options.ts";
import type { Alias, ModuleSettings } from "../../model/modules.ts";
import type { JestConfig } from "./config.ts";
import { installationFor } from "./installation.ts";
import { EXTENSIONS, rootsOf } from "./test-search.ts";

/** The options that a worker takes as they are. Those of the whole run come from `whole`, as in Jest. */
export function optionsOf(project: JestConfig, whole: JestConfig): Omit<JestOptions, "globalHooks" | "retries"> {
  const installation = installationFor(project.rootDir);
  const testNamePattern = whole.text("testNamePattern");
  if (testNamePattern) whole.regExp("testNamePattern", testNamePattern);
  // This is how Jest 27 asks for fake timers.
  const timers = project.text("timers") ?? "real";
  return {
    runner: "jest",
    installation,
    rootDir: project.rootDir,
    timeout: project.number("testTimeout") || whole.number("testTimeout") || 5000,
    maxConcurrency: whole.number("maxConcurrency") ?? 5,
    testNamePattern,
    setupFiles: project.modules("setupFiles"),
    setupFilesAfterEnv: project.modules("setupFilesAfterEnv"),
    globals: project.object("globals"),
    injectGlobals: project.flag("injectGlobals", true),
    testEnvironment: project.withRoot(project.text("testEnvironment") ?? "node"),
    testEnvironmentOptions: { url: project.text("testURL"), ...project.object("testEnvironmentOptions") },
    automock: project.flag("automock"),
    unmockedModulePathPatterns: project.patterns("unmockedModulePathPatterns").map(({ source }) => source),
    clearMocks: project.flag("clearMocks"),
    resetMocks: project.flag("resetMocks"),
    restoreMocks: project.flag("restoreMocks"),
    resetModules: project.flag("resetModules"),
    fakeTimers: {
      enableGlobally: timers !== "real",
      legacyFakeTimers: timers === "legacy",
      ...project.object("fakeTimers"),
    },
    snapshotFormat: {
      ...(installation.major >= 29 && { escapeString: false, printBasicPrototype: false }),
      ...project.object("snapshotFormat"),
    },
    snapshotSerializers: project.modules("snapshotSerializers"),
    snapshotResolver: project.modules("snapshotResolver")[0],
  };
}

/** How the loader finds the modules of a project. */
export function lookupOf(
  project: JestConfig,
  localPackages: readonly Alias[],
): Omit<ModuleSettings, "syntax" | "assets"> {
  const aliases = Object.entries(project.object("moduleNameMapper")).map(([source, given]) => {
    const targets: unknown[] = [given].flat();
    if (!targets.every((each) => typeof each === "string"))
      return project.refuse("moduleNameMapper", "an object of paths");
    return {
      source: project.regExp("moduleNameMapper", source).source,
      targets: targets.map((each) => project.withRoot(each)),
    };
  });
  const folders = project.list("moduleDirectories").map((name) => project.withRoot(name));
  return {
    rules: "jest",
    roots: rootsOf(project),
    aliases: [...aliases, ...localPackages],
    moduleFolders: [
      ...folders.filter((name) => name !== "node_modules"),
      ...project.list("modulePaths").map((name) => project.path(name)),
    ],
    extensions: project.list("moduleFileExtensions", EXTENSIONS).map((each) => `.${each}`),
  };
}

/** The modules that Jest may name for an option, which do what specular does anyway. */
const HARMLESS: Readonly<Record<string, RegExp>> = {
  runner: /^jest-runner$/,
  testRunner: /jest-circus/,
  resolver: /@(?:nx|nrwl)\/jest\/plugins\/resolver|ts-jest-resolver|jest-ts-webcompat-resolver|jest-pnp-resolver/,
  runtime: /^jest-runtime$/,
  filter: /^$/,
  testSequencer: /@jest\/test-sequencer/,
  detectLeaks: /^$/,
};

/** About the options that change results and cannot be honoured. */
export function warningsOf(project: JestConfig, whole: JestConfig): string[] {
  const unused = (config: JestConfig, name: string, remedy: string) =>
    `${config.nameOf(name)} has no effect in specular. ${remedy}`;
  const warnings = Object.entries(HARMLESS)
    .filter(([name, harmless]) => project.values[name] && !harmless.test(String(project.values[name])))
    .map(([name]) => unused(project, name, "Run the tests that need it with Jest."));
  if (peek(project.values.haste, "defaultPlatform"))
    warnings.push(
      unused(project, "haste", 'Add the platform\'s extensions, such as "ios.js", to "moduleFileExtensions".'),
    );
  if (whole.values.coverageThreshold && whole.flag("collectCoverage"))
    warnings.push(unused(whole, "coverageThreshold", "Use specular's --coverage with its thresholds."));
  for (const [name, flag] of Object.entries({
    shard: "--shard",
    randomize: "--random-order",
    updateSnapshot: "--update-snapshots",
  }))
    if (whole.values[name]) warnings.push(unused(whole, name, `Pass ${flag} to specular.`));
  return warnings;
}
