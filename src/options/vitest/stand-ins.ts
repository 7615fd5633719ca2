// What a configuration file gets in place of Vite and of well-known plugins, which take long to load.
import { createRequire } from "node:module";
import { join } from "node:path";
import { peek } from "../../model/errors.ts";
import { defaultsOf } from "./defaults.ts";
import { loadEnv } from "./env.ts";
import { listOf, mergeConfig, type UserConfig } from "./user-config.ts";

const same = (config: unknown) => config;

/** What these do has no bearing on tests, or specular does it anyway. Each is exported by default, or by this name. */
const WITHOUT_EFFECT: Readonly<Record<string, string>> = {
  "vite-tsconfig-paths": "default",
  "@tailwindcss/vite": "default",
  "vite-plugin-checker": "checker",
  "vite-plugin-dts": "default",
  "vite-plugin-vue-devtools": "default",
  "rollup-plugin-visualizer": "visualizer",
  "@vitest/browser-playwright": "playwright",
  "@vitest/browser-webdriverio": "webdriverio",
  "@vitest/browser-preview": "preview",
};

function react(options: UserConfig = {}): UserConfig[] {
  const { babel, plugins, jsxRuntime, jsxImportSource } = options;
  const jsx = { jsx: jsxRuntime === "classic" ? "transform" : "automatic", jsxImportSource };
  const added = [plugins, peek(babel, "plugins"), peek(babel, "presets")].flatMap(listOf);
  const changesMore = typeof babel === "function" || added.length > 0;
  return [
    { name: "vite:react", config: () => ({ esbuild: jsx }) },
    ...(changesMore ? [{ name: "vite:react, with Babel or SWC plugins", transform: same }] : []),
  ];
}

/** As CommonJS, such a package is the function itself. */
const plugin = (create: (options?: UserConfig) => unknown, name = "default") =>
  Object.assign((options?: UserConfig) => create(options), { default: create, [name]: create });

export function standInFor(specifier: string, folder: string, major: number): object | undefined {
  // Anything else comes from the real package.
  const partOf = (own: object) => {
    const require = createRequire(join(folder, "package.json"));
    const real = (): object => require(require.resolve(specifier));
    const isOwn = (key: PropertyKey) => key in own || typeof key === "symbol" || key === "then" || key === "__esModule";
    return new Proxy(own, {
      get: (_, key) => Reflect.get(isOwn(key) ? own : real(), key),
      has: (_, key) => key in (isOwn(key) ? own : real()),
    });
  };
  if (specifier === "vite") return partOf({ defineConfig: same, mergeConfig, loadEnv });
  if (specifier === "vitest/config") {
    const defaults = defaultsOf(major);
    return partOf({
      ...{ defineConfig: same, defineProject: same, defineWorkspace: same, mergeConfig },
      ...{ configDefaults: defaults, defaultInclude: defaults.include, defaultExclude: defaults.exclude },
      coverageConfigDefaults: defaults.coverage,
    });
  }
  if (/^@vitejs\/plugin-react(?:-swc|-oxc)?$/.test(specifier)) return partOf(plugin(react));
  const name = Object.hasOwn(WITHOUT_EFFECT, specifier) ? WITHOUT_EFFECT[specifier] : undefined;
  return name === undefined ? undefined : partOf(plugin(() => ({ name: specifier }), name));
}
