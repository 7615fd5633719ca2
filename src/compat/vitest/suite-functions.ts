// What `vitest/suite` and `TestRunner` offer to packages that declare tests of their own, such as @fast-check/vitest.
import type { TaskOptions } from "../../model/vitest-options.ts";
import { declarationSite } from "../shared/declaration-site.ts";
import type { Collector } from "./collector.ts";
import type { RunningTests } from "./running-tests.ts";
import type { Task, UserFunction, VitestBlock } from "./tasks.ts";

export function suiteFunctions(collector: Collector, running: RunningTests, file: string) {
  function task(title: string, { handler, ...options }: TaskOptions & { handler?: UserFunction } = {}): void {
    collector.addTest({ title, site: declarationSite(task, file), options, fn: handler });
  }
  const blocksIn = (block: VitestBlock): VitestBlock[] => [
    block,
    ...block.children.flatMap((child) => (child.type === "block" ? blocksIn(child) : [])),
  ];
  return {
    getCurrentTest: () => running.current,
    getCurrentSuite: () => ({ task }),
    getHooks(suite: Task) {
      const { hooks = {} } = blocksIn(collector.root).find((block) => block.task === suite) ?? {};
      return Object.fromEntries(
        Object.entries<{ fn: UserFunction }[]>(hooks).map(([kind, all]) => [kind, all.map(({ fn }) => fn)]),
      );
    },
  };
}
