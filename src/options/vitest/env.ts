import { join } from "node:path";
import { listedVariables, variable } from "../../platform/environment.ts";
import { variablesIn } from "../env-files.ts";

const REFERENCE = /\\\$|\$\{(\w+)(?::?-([^}]*))?\}|\$(\w+)/g;

/** The files from which Vite takes variables. A later one wins. */
export const envFilesOf = (mode: string, folder: string): string[] =>
  [".env", ".env.local", `.env.${mode}`, `.env.${mode}.local`].map((name) => join(folder, name));

/** Vite's `loadEnv`: the variables with one of the prefixes. One that is already set wins over the files. */
export function loadEnv(mode: string, folder: string, prefixes: string | string[] = "VITE_"): Record<string, string> {
  const written = Object.fromEntries(envFilesOf(mode, folder).flatMap(variablesIn));
  const expanded = (name: string, path: readonly string[]): string | undefined =>
    variable(name) ??
    (path.includes(name) ? undefined : written[name])?.replace(REFERENCE, (all, braced, fallback = "", bare) =>
      all === "\\$" ? "$" : expanded(braced ?? bare, [...path, name]) || fallback,
    );
  const names = Object.keys({ ...written, ...listedVariables() });
  return Object.fromEntries(
    names
      .filter((name) => [prefixes].flat().some((prefix) => name.startsWith(prefix)))
      .map((name) => [name, expanded(name, []) ?? ""]),
  );
}
