import type { Reporter } from "../model/events.ts";
import { createReporter } from "./formats.ts";
import { type ReportOptions, targetsOf } from "./targets.ts";
import type { ImportModule } from "./user-module.ts";

export type { ReportOptions };

const NOT_FINISHED = "The run started but did not finish: it is still going, or its process was killed.";

/**
 * Creates the reporters that the options ask for. Until the run ends, each report file holds a failing placeholder.
 * @throws UsageError for an unknown reporter, a module that is no reporter, or a path that cannot be written.
 */
export async function openReporters(options: ReportOptions, importModule: ImportModule): Promise<Reporter[]> {
  const { targets, others } = targetsOf(options);
  if (targets.some(({ path }) => path !== undefined)) {
    const [error] = await (await import("./placeholders.ts")).writePlaceholders(targets, options, NOT_FINISHED);
    if (error) throw error;
  }
  const reporters = await Promise.all(targets.map((target) => createReporter(target, options)));
  for (const word of others) {
    reporters.push(await (await import("./user-module.ts")).loadReporter(word, options.root, importModule));
  }
  return reporters;
}

/** Replaces each report file by a failing one that gives `message`. It skips paths that it cannot write. */
export async function markReportsBroken(options: ReportOptions, message: string): Promise<void> {
  await (await import("./placeholders.ts")).writePlaceholders(targetsOf(options).targets, options, message);
}
