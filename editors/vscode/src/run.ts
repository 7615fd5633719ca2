import { once } from "node:events";
import * as vscode from "vscode";
import { runTests } from "./core/run-tests.ts";
import { chosenNodes } from "./core/tree.ts";
import { coverageOf } from "./coverage.ts";
import { debuggerFor } from "./debugging.ts";
import { displayOf } from "./display.ts";
import type { Items } from "./items.ts";
import type { Project } from "./project.ts";

/** Carries out a request, in one project after another. */
export async function runRequest(
  request: vscode.TestRunRequest,
  run: vscode.TestRun,
  projects: readonly Project[],
  items: Items,
): Promise<void> {
  const cancellation = new AbortController();
  const listener = run.token.onCancellationRequested(() => cancellation.abort());
  const kind = request.profile?.kind;
  const included = request.include ? items.nodesOf(request.include) : projects.map(({ root }) => root);
  const excluded = new Set(items.nodesOf(request.exclude ?? []));
  try {
    for (const project of projects) {
      const { root } = project;
      const own = included.filter((node) => node.ancestry().includes(root));
      if (own.length === 0) continue;
      const signal = AbortSignal.any([cancellation.signal, project.closed]);
      await Promise.race([project.update(), signal.aborted || once(signal, "abort")]);
      const chosen = chosenNodes(own, excluded);
      if (chosen.length === 0 || project.closed.aborted) continue;
      const display = displayOf(run, items, root);
      const giveUp = (reason: string) => {
        display.print(reason);
        cancellation.abort();
      };
      await runTests({
        project: root,
        chosen,
        settings: project.settings,
        display,
        signal,
        debug: kind === vscode.TestRunProfileKind.Debug ? await debuggerFor(project, run, giveUp) : undefined,
        onCoverage:
          kind === vscode.TestRunProfileKind.Coverage
            ? (files) => {
                for (const file of files) run.addCoverage(coverageOf(file, root));
              }
            : undefined,
      });
      if (!project.closed.aborted) items.sync(root);
    }
  } finally {
    listener.dispose();
    run.end();
  }
}
