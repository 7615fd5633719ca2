import { existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import type { Settings } from "./command.ts";
import { type CoveredFile, parseLcov } from "./lcov.ts";
import { invoke } from "./process.ts";
import { type Display, Results } from "./results.ts";
import { picksOf, type TestNode } from "./tree.ts";

export interface RunRequest {
  readonly project: TestNode;
  readonly chosen: readonly TestNode[];
  readonly settings: Settings;
  readonly display: Display;
  readonly signal: AbortSignal;
  /** Has each worker wait for a debugger at a free port from this one on, and tells when one does. */
  readonly debug?: { readonly port: number; attach(host: string, port: number): void } | undefined;
  /** Turns coverage on, and takes its result. */
  readonly onCoverage?: ((files: readonly CoveredFile[]) => void) | undefined;
}

export async function runTests({
  project,
  chosen,
  settings,
  display,
  signal,
  debug,
  onCoverage,
}: RunRequest): Promise<void> {
  const results = new Results(project, chosen, display, signal);
  const args = ["run", "--reporter=events", "--no-bail", ...(debug ? [`--inspect=${debug.port}`] : [])];
  let reports: string | undefined;
  let broken: string | undefined;
  try {
    // Deno may let specular write only inside the project.
    reports = onCoverage && mkdtempSync(join(project.key, ".specular-coverage-"));
    // The project's threshold is meant for a run of all tests.
    if (reports) args.push("--coverage-reporter=lcov", `--coverage-dir=${reports}`, "--coverage-threshold=0");
    else args.push("--no-coverage");
    broken = await invoke({
      folder: project.key,
      settings,
      args,
      picks: picksOf(chosen),
      signal,
      onEvent: (event) => results.take(event),
      onText(line) {
        const [, host, port] = /^Waiting for a debugger on (.+):(\d+)$/.exec(line) ?? [];
        if (debug && host) debug.attach(host, Number(port));
        else display.print(line);
      },
    });
    const lcov = reports && join(reports, "lcov.info");
    if (lcov && existsSync(lcov)) onCoverage?.(parseLcov(readFileSync(lcov, "utf8")));
  } catch (error) {
    broken = `Cannot collect the coverage: ${(error as Error).message}`;
  }
  results.end(broken);
  if (reports) rmSync(reports, { recursive: true, force: true, maxRetries: 3 });
}
