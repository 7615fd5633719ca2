#!/usr/bin/env node
import process from "node:process";
import { missingPermissions } from "../src/platform/child.ts";

// This file imports little, because the first worker should start before the command line is even parsed.
const words = process.argv.slice(2);
const missing = missingPermissions();
if (missing.length > 0) {
  console.error(`specular: Deno needs ${missing.join(" ")} to run tests. Add that, or use "deno run -A".`);
  process.exit(2);
}
const { startSpareWorker } = await import("../src/runner/supervisor/worker-process.ts");
if (!words.some((word) => ["init", "merge", "--help", "-h", "--version"].includes(word))) startSpareWorker();
const { main } = await import("./program.ts");
await main(words);
