import { createRequire } from "node:module";

interface Libraries {
  "csv-parse": typeof import("csv-parse");
  "iconv-lite": typeof import("iconv-lite");
  "jsonc-parser": typeof import("jsonc-parser");
}

const loaded: Partial<Libraries> = {};

/** Loads a library on first use. `require` does so synchronously, which lets rows be plain iterables. */
export function library<Name extends keyof Libraries>(name: Name): Libraries[Name] {
  loaded[name] ??= createRequire(import.meta.url)(name);
  return loaded[name] as Libraries[Name];
}
