import * as jestGlobals from "../compat/jest-globals/mod.ts";
import * as nodeTest from "../compat/node-test/mod.ts";
import { hideContextOnPromises } from "../engine/call.ts";
import type { Loader } from "../loader/types.ts";
import type { FrontEnd, RunnerFrontEnd } from "../model/front-end.ts";
import { deno } from "../platform/runtime.ts";
import type { CompatRole, WorkerConfig } from "../protocol/messages.ts";
import type { Isolation } from "./isolation/mod.ts";

/** All the front ends of a worker, as one. */
interface FrontEnds extends Required<FrontEnd> {
  /** Set in a worker that runs another runner's files. */
  readonly runner: RunnerFrontEnd | undefined;
}

/** Creates the front ends that this worker needs. It loads no others, since every run waits for this. */
export async function openFrontEnds({ role, settings: { root } }: WorkerConfig): Promise<FrontEnds> {
  const runner = role && (await openRunner(role, root));
  const denoTest = deno && (await import("../compat/deno/mod.ts")).createFrontEnd(deno, root);
  const all = [runner, denoTest, nodeTest.createFrontEnd(), jestGlobals.createFrontEnd(root)].filter(
    (frontEnd) => frontEnd !== undefined,
  );
  return {
    runner,
    get mustRestart() {
      return all.some((frontEnd) => frontEnd.mustRestart);
    },
    substituteFor(specifier) {
      // Tests call `require` while their replacements for array methods and iterators are in place.
      let substitute: object | undefined;
      for (let index = 0; index < all.length; index++) substitute ??= all[index]?.substituteFor?.(specifier);
      return substitute;
    },
  };
}

async function openRunner({ settings }: CompatRole, root: string): Promise<RunnerFrontEnd> {
  if (settings.runner === "mocha") return (await import("../compat/mocha/mod.ts")).createFrontEnd(settings, root);
  hideContextOnPromises();
  if (settings.runner === "jest") return (await import("../compat/jest/mod.ts")).createFrontEnd(settings);
  return (await import("../compat/vitest/mod.ts")).createFrontEnd(settings);
}

export async function openIsolation(loader: Loader): Promise<Isolation> {
  return new (await import("./isolation/mod.ts")).Isolation(loader);
}
