import { UsageError } from "../../model/errors.ts";
import type { Exports } from "../../model/front-end.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Supervision } from "../../model/tree.ts";
import type { Declarations } from "./interfaces.ts";
import type { Body } from "./runnable.ts";
import { HOOK_TITLES, type HookKind } from "./suite.ts";

type FixtureKind = "mochaGlobalSetup" | "mochaGlobalTeardown";

interface Exported {
  readonly file: string;
  readonly fn: Body;
}

/** The root hooks and global fixtures that required modules export. */
export class Plugins {
  readonly #exported = new Map<HookKind | FixtureKind, Exported[]>();

  async take(file: string, namespace: Exports): Promise<void> {
    const exported = (name: string) => namespace[name] ?? (namespace.default as Exports | undefined)?.[name];
    for (const kind of ["mochaGlobalSetup", "mochaGlobalTeardown"] as const) this.#add(kind, file, exported(kind));
    const given = exported("mochaHooks");
    if (!given) return;
    const hooks = typeof given === "function" ? await given() : given;
    if (Array.isArray(hooks) || (typeof hooks !== "object" && hooks !== undefined))
      throw new UsageError("mochaHooks must be an object such as { beforeEach() {} }, or a function that returns one.");
    for (const kind of Object.keys(HOOK_TITLES) as HookKind[]) this.#add(kind, file, hooks?.[kind]);
  }

  addRootHooks(declarations: Declarations): void {
    for (const kind of Object.keys(HOOK_TITLES) as HookKind[]) {
      for (const { file, fn } of this.#exported.get(kind) ?? []) {
        declarations.file = file;
        declarations.addHook(kind, [fn]);
      }
    }
  }

  /** The fixtures share one `this`, and have no time limit. */
  async withGlobalFixtures(run: Supervision, inner: () => Promise<unknown>): Promise<boolean> {
    const context = {};
    const runAll = async (kind: FixtureKind) => {
      for (const { file, fn } of this.#exported.get(kind) ?? []) {
        const call = () => run.call(kind, () => Reflect.apply(fn, context, []), 0);
        if ((await run.hook(placeOfFile(file), kind, call)).length > 0) return false;
      }
      return true;
    };
    if (!(await runAll("mochaGlobalSetup"))) return false;
    await inner();
    await runAll("mochaGlobalTeardown");
    return true;
  }

  #add(kind: HookKind | FixtureKind, file: string, given: unknown): void {
    const functions = given ? [given].flat() : [];
    if (functions.some((fn) => typeof fn !== "function"))
      throw new UsageError(`The exported ${kind} must be a function or an array of functions.`);
    const added = (functions as Body[]).map((fn) => ({ file, fn }));
    this.#exported.set(kind, [...(this.#exported.get(kind) ?? []), ...added]);
  }
}
