import * as vscode from "vscode";
import type { CoveredFile } from "./core/lcov.ts";
import type { TestNode } from "./core/tree.ts";
import { positionOf, uriOf } from "./items.ts";

const details = new WeakMap<vscode.FileCoverage, vscode.FileCoverageDetail[]>();

export const detailsOf = (coverage: vscode.FileCoverage): vscode.FileCoverageDetail[] => details.get(coverage) ?? [];

export function coverageOf({ file, lines, functions }: CoveredFile, project: TestNode): vscode.FileCoverage {
  const all = [
    ...Array.from(lines, ([line, { count, branches }]) => {
      // A branch may start on a line where no statement does.
      const executed = count ?? Math.max(...branches);
      return new vscode.StatementCoverage(
        executed,
        positionOf({ line }),
        branches.map((taken) => new vscode.BranchCoverage(taken)),
      );
    }),
    ...functions.map(({ name, line, count }) => new vscode.DeclarationCoverage(name, count, positionOf({ line }))),
  ];
  const coverage = vscode.FileCoverage.fromDetails(uriOf(project, file), all);
  details.set(coverage, all);
  return coverage;
}
