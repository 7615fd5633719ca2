import { peek } from "../../model/errors.ts";
import { isObject } from "../../util/guards.ts";
import { mergeConfig, type UserConfig } from "./user-config.ts";

/** These only serve files, or handle style sheets, which tests do not see. */
const HARMLESS = /^(?:vite:react-|vite-tsconfig-paths|@tailwindcss\/|vite-plugin-pwa|vite-plugin-inspect|sentry-)/;

async function flattened(given: unknown): Promise<UserConfig[]> {
  const value = await given;
  if (Array.isArray(value)) return (await Promise.all(value.map(flattened))).flat();
  return isObject(value) ? [value as UserConfig] : [];
}

/** Lets the plugins change the configuration, as Vite does first. Also names those that would go on to change code. */
export async function applyPlugins(
  given: UserConfig,
  context: object,
): Promise<{ config: UserConfig; changingCode: string[] }> {
  const rank = ({ enforce }: UserConfig) => (enforce === "pre" ? 0 : enforce === "post" ? 2 : 1);
  const plugins = (await flattened(given.plugins))
    .filter(({ apply }) => (typeof apply === "function" ? apply(given, context) : apply !== "build"))
    .sort((a, b) => rank(a) - rank(b));
  const self = { meta: {}, debug() {}, info() {}, warn() {} };
  let config = given;
  for (const plugin of plugins) {
    const hook = peek(plugin.config, "handler") ?? plugin.config;
    if (typeof hook === "function") config = mergeConfig(config, await hook.call(self, config, context));
  }
  const names = plugins
    .filter(({ transform, load, resolveId }) => transform || load || resolveId)
    .map(({ name }) => String(name ?? "(unnamed)"));
  return { config, changingCode: [...new Set(names)].filter((name) => !HARMLESS.test(name)) };
}
