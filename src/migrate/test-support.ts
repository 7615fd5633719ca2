// For unit tests only. It is no part of the package.
import { readdirSync, readFileSync } from "node:fs";
import { join, sep } from "node:path";
import { withFiles } from "../platform/test-support.ts";
import { type MigrateOptions, migrate } from "./mod.ts";
import type { Summary } from "./summary.ts";

export interface Migrated extends Summary {
  /** The text of each file that was written, by its path under the output folder. */
  readonly files: Record<string, string>;
}

/** Migrates the folder "java" of a project that has these files. */
export function migrated(
  files: Record<string, string | Uint8Array>,
  options: Partial<MigrateOptions> = {},
): Promise<Migrated> {
  return withFiles({ "out/.keep": "", ...files }, async (root) => {
    const summary = await migrate({ root, paths: ["java"], out: "out", map: [], force: false, ...options });
    const names = (readdirSync(join(root, "out"), { recursive: true }) as string[]).filter((name) =>
      name.endsWith(".ts"),
    );
    return {
      ...summary,
      files: Object.fromEntries(
        names.map((name) => [name.replaceAll(sep, "/"), readFileSync(join(root, "out", name), "utf8")]),
      ),
    };
  });
}

/** A JUnit 5 class with one test, in the package `shop`. */
export function testWith(body: string, imports = "", members = ""): Record<string, string> {
  const head = `package shop;\nimport static org.junit.jupiter.api.Assertions.*;\nimport java.util.*;\nimport org.junit.jupiter.api.*;\n${imports}`;
  return {
    "java/ATest.java": `${head}\nclass ATest {\n${members}\n@Test void works() throws Exception {\n${body}\n}\n}\n`,
  };
}
