import process from "node:process";
import type { Engine } from "../engine/engine.ts";
import { isTest } from "../engine/entries.ts";
import { type Plan, plan } from "../engine/plan.ts";
import { parseSelectors, selectorOf, selectsSome } from "../engine/selector.ts";
import { walk } from "../engine/walk.ts";
import { UsageError } from "../model/errors.ts";
import { placeOfFile } from "../model/names.ts";
import { nearest } from "../model/spelling.ts";
import type { Assignment, FilterMatches, WorkerConfig } from "../protocol/messages.ts";
import { writeRecord } from "./channel.ts";
import { listedTest } from "./listed-test.ts";
import { checkOnly } from "./only.ts";
import type { TestLoader } from "./test-loader.ts";

/** Loads an assignment's files, and runs or lists the tests that are selected and not yet done. */
export async function runAssignment(
  { files, progress }: Assignment,
  engine: Engine,
  testLoader: Pick<TestLoader, "treeOf">,
  config: WorkerConfig,
): Promise<void> {
  const { settings, selection } = config;
  const planned = plan(await testLoader.treeOf(files, progress), settings, selection, config.randomOrder);
  if (progress.size === undefined) {
    writeRecord(["planned", planned.all.length, planned.selected.length]);
    const namesGroups = settings.includeGroups.length + settings.excludeGroups.length > 0;
    if (namesGroups || selection.tags || selection.tests?.length)
      writeRecord(["filter-matches", filterMatchesOf(planned, config)]);
    if (!config.list) checkOnly(planned, engine, config.env);
  } else if (progress.size !== planned.all.length) {
    const message =
      "The remaining tests could not run after the crash, because a new process found other tests in the file. " +
      "Make the file define the same tests each time it loads.";
    engine.fail({ kind: "load", place: placeOfFile(files[0] ?? ""), name: "(resume)" }, new UsageError(message));
    return;
  }
  if (config.list) await list(planned, engine, progress);
  else await walk(engine, planned, progress);
  process.chdir(settings.root);
}

/** Lists the tests. It also runs the nodes that report mistakes in definitions, which call no user code. */
async function list(planned: Plan, engine: Engine, progress: Assignment["progress"]): Promise<void> {
  const broken = planned.selected.filter((test) => test.node.isDefinitionError || test.dependencyError);
  for (const test of planned.selected)
    if (!test.node.isDefinitionError) writeRecord(["listed", listedTest(test, engine)]);
  await walk(engine, { ...planned, roots: broken, selected: broken }, progress);
}

function filterMatchesOf({ all }: Plan, { selection }: WorkerConfig): FilterMatches {
  const tests = all.filter(isTest);
  const selectors = (selection.tests ?? []).map((text) => {
    const rowsOf = parseSelectors([text]);
    if (tests.some(({ node }) => selectsSome(rowsOf(node)))) return true;
    return (
      nearest(
        text,
        tests.flatMap(({ node }) => [node.place.suite, selectorOf(node.place, node.name)]),
      ) ?? null
    );
  });
  return { tags: [...new Set(tests.flatMap((test) => test.tags))], selectors };
}
