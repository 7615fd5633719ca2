import type { Engine } from "../engine/engine.ts";
import { type Entry, isTest } from "../engine/entries.ts";
import { LEFT_OUT_BY_ONLY, type Plan } from "../engine/plan.ts";
import { UsageError } from "../model/errors.ts";
import { ciVariable } from "../platform/ci-server.ts";
import type { WorkerConfig } from "../protocol/messages.ts";
import { counted } from "../util/counted.ts";

/** Refuses each `only` on a CI server. Elsewhere it warns of those that keep tests from running. */
export function checkOnly({ all }: Plan, engine: Engine, env: WorkerConfig["env"]): void {
  const marked = all.filter(({ node }) => node.only);
  const variable = marked.length > 0 ? ciVariable(env) : undefined;
  if (variable) for (const entry of marked) refuse(entry, engine, variable);
  else for (const file of new Set(marked.map(({ node }) => node.place.file))) warn(file, all, engine);
}

function refuse({ node }: Entry, engine: Engine, variable: string): void {
  const name = `${node.kind === "test" ? node.name : "suite"} (marked only)`;
  const message = `"only" keeps other tests from running, so it is refused when ${variable} is set. Remove it.`;
  engine.fail({ kind: "hook", place: node.place, name, site: node.site }, new UsageError(message));
}

function warn(file: string, all: readonly Entry[], engine: Engine): void {
  const own = all.filter(({ node }) => node.place.file === file);
  const leftOut = own.filter((entry) => isTest(entry) && entry.ignored === LEFT_OUT_BY_ONLY).length;
  if (leftOut === 0) return;
  const { node } = own.find(({ node }) => node.only) as Entry;
  const location = engine.journal.locate(node.site);
  const at = location ? ` at ${location.file}:${location.line}` : "";
  engine.warn(node.place, `"only"${at} keeps ${counted(leftOut, "test")} from running. Remove it when you are done.`);
}
