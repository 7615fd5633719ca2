const CONFIGURED_TOOLS = "karma,rollup,webpack,vite,vitest,jest,ava,babel,nyc,cypress,tsup,build,eslint,prettier";
const TIMERS = ["setTimeout", "clearTimeout", "setImmediate", "clearImmediate", "setInterval", "clearInterval", "Date"];

/** The defaults of a major version of Vitest, as far as specular or a configuration file reads them. */
export function defaultsOf(major: number) {
  const older = [
    "**/dist/**",
    "**/cypress/**",
    "**/.{idea,git,cache,output,temp}/**",
    `**/{${CONFIGURED_TOOLS}}.config.*`,
  ];
  return {
    include: ["**/*.{test,spec}.?(c|m)[jt]s?(x)"],
    exclude: ["**/node_modules/**", ...(major >= 4 ? ["**/.git/**"] : older)],
    fakeTimers: { loopLimit: 10_000, shouldClearNativeTimers: true, ...(major < 3 && { toFake: TIMERS }) },
    environment: "node",
    maxConcurrency: 5,
    coverage: { exclude: [], reporter: [], extension: [] },
    typecheck: { include: [], exclude: [] },
    forceRerunTriggers: [],
    watchExclude: [],
    reporters: [],
  };
}
