import { EsModule, type ExternalModule, type Steps, type Waiter } from "../modules/es-module.ts";
import type { Namespace } from "../modules/namespace.ts";
import { type FileHost, type Found, now } from "./file-host.ts";

/** An import that is looked up only when its turn comes. `isStrict` refuses names that the module turns out to lack. */
export function lateImport(host: FileHost, find: () => Found, isStrict: boolean): ExternalModule {
  let target: Found | undefined;
  let namespace: Namespace | undefined;
  function* evaluate(waiter: Waiter | undefined): Steps<Namespace> {
    target = find();
    namespace = yield* host.namespaceOf(target, waiter);
    return namespace;
  }
  return {
    evaluate,
    load: () => namespace ?? now(evaluate(undefined)),
    strict: () => isStrict && (target instanceof EsModule ? target.state === "done" : Boolean(target?.strict())),
  };
}
