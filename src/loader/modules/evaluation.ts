import { peek } from "../../model/errors.ts";
import { isPlugNPlay } from "../../platform/plug-n-play.ts";
import { errorAt } from "../errors.ts";
import type { LoaderOptions } from "../types.ts";
import { EsModule, type ExternalModule, type Link, refuseImport, type Steps, type Waiter } from "./es-module.ts";
import { forwardNames, isNamespace, type Namespace, notYetImported, viewOf } from "./namespace.ts";

/** Stays synchronous for as long as the steps do. */
export async function runSteps<T>(steps: Steps<T>): Promise<T> {
  let step = steps.next();
  while (!step.done)
    step = await step.value.then(
      (value) => steps.next(value),
      (error) => steps.throw(error),
    );
  return step.value;
}

/** Without a `waiter`, nothing can be waited for. */
export function* loadExternal(target: ExternalModule, waiter: Waiter | undefined): Steps<Namespace> {
  if (waiter && target.evaluate) yield* target.evaluate(waiter);
  return target.importAsync && waiter ? ((yield target.importAsync()) as Namespace) : target.load();
}

/** The exports as `require` gives them to `module`. Only what that cannot load is waited for. */
export function* requireExternal(
  target: ExternalModule,
  module: NodeJS.Module,
  waiter: Waiter | undefined,
): Steps<unknown> {
  if (waiter && target.evaluate) return yield* target.evaluate(waiter, module);
  if (target.require) return target.require(module);
  try {
    // Yarn's hooks do not see the imports of an ES module that `require` loads.
    if (target.id !== undefined && !(isPlugNPlay && waiter && target.importAsync)) return module.require(target.id);
  } catch (error) {
    if (!waiter || !target.importAsync || !needsImport(error)) throw error;
  }
  return flagged(yield* loadExternal(target, waiter));
}

const flaggedCopies = new WeakMap<Namespace, Namespace>();

/** CommonJS must see `__esModule`, or it would take the whole namespace for the default export. */
function flagged(namespace: Namespace): Namespace {
  const isFlagged: boolean = isNamespace(namespace) || Boolean((namespace as Namespace).__esModule);
  if (isFlagged) return namespace;
  const copy = flaggedCopies.get(namespace) ?? Object.defineProperty({ ...namespace }, "__esModule", { value: true });
  flaggedCopies.set(namespace, copy);
  return copy;
}

const needsImport = (error: unknown): boolean =>
  /^ERR_REQUIRE_/.test(String(peek(error, "code"))) || /top-level await/i.test(String(peek(error, "message")));

const STACK_DEPTH = 200;

interface Frame {
  readonly file: string;
  readonly importer: Frame | undefined;
  readonly depth: number;
}

const frameOf = (file: string, importer: Frame | undefined): Frame => ({
  file,
  importer,
  depth: (importer?.depth ?? 0) + 1,
});

/** Runs linked modules, each after its imports, and knows which files are being evaluated. */
export class Evaluation {
  /** The files whose own code has started and not ended. All but the last are waiting, or have called `require`. */
  #running: Frame[] = [];

  constructor(private readonly onImport: LoaderOptions["onImport"]) {}

  /** Tells of an import of a project file. */
  noteImport(file: string, importer: Frame | undefined = this.#running.at(-1)): void {
    this.onImport?.(file, importer?.file);
  }

  /** Outermost first. */
  files(): string[] {
    const files: string[] = [];
    for (let frame = this.#running.at(-1); frame; frame = frame.importer) files.unshift(frame.file);
    return files;
  }

  /** Forgets files that are still waiting, because whoever imported them has given up. */
  restart(): void {
    this.#running = [];
  }

  /** Marks a file as running until the returned function is called. */
  enter(file: string, importer: Frame | undefined = this.#running.at(-1)): () => void {
    const [frame, running] = [frameOf(file, importer), this.#running];
    running.push(frame);
    return () => running.splice(running.lastIndexOf(frame), 1);
  }

  /** Runs the steps of an import. Starting afresh now and then keeps a long chain of imports from filling the stack. */
  *nested(steps: Steps<unknown>, importer: Frame | undefined = this.#running.at(-1)): Steps<void> {
    if (importer && importer.depth % STACK_DEPTH === 0) yield Promise.resolve(steps).then(runSteps);
    else yield* steps;
  }

  *evaluate(module: EsModule, sync: boolean, importer: Frame | undefined = this.#running.at(-1)): Steps<void> {
    if (module.state === "evaluating" && !sync) yield new Promise<void>((resolve) => module.watchers.push(resolve));
    if (module.state === "failed") throw module.error;
    if (module.state !== "waiting") return;
    module.begin();
    try {
      yield* this.#evaluateImports(module, sync, frameOf(module.file, importer));
      module.forwardStars();
      const missing = module.missingImport();
      if (missing) {
        const { target } = missing.link;
        yield* refuseImport(module.file, missing, sync || target instanceof EsModule ? undefined : target.exportersOf);
      }
      const leave = this.enter(module.file, importer);
      try {
        const result = module.run();
        if (module.info.async) yield result as Promise<unknown>;
      } finally {
        leave();
      }
      module.end("done");
    } catch (error) {
      module.end("failed", error);
      throw error;
    }
  }

  *#evaluateImports(module: EsModule, sync: boolean, frame: Frame): Steps<void> {
    const links = [...(module.links ?? []).entries()];
    const { hoisted } = module.info;
    if (!hoisted) return yield* this.#evaluateLinks(module, links, sync, frame);
    const isNeeded = ([, { request }]: [number, Link]) => hoisted.after.includes(request.specifier);
    const rest = links.filter((link) => !isNeeded(link));
    for (const [index, { request, namespace }] of rest) {
      const set = module.setters[index];
      if (set && !namespace) set(notYetImported(request.specifier));
    }
    yield* this.#evaluateLinks(module, links.filter(isNeeded), sync, frame);
    for (const statement of module.hoisted) {
      const result = statement();
      if (result && !sync) yield result as Promise<unknown>;
    }
    yield* this.#evaluateLinks(module, rest, sync, frame);
  }

  *#evaluateLinks(module: EsModule, links: readonly [number, Link][], sync: boolean, frame: Frame): Steps<void> {
    for (const [index, { target, request }] of links) {
      if (target instanceof EsModule) {
        this.noteImport(target.file, frame);
        if (waitsFor(target, module)) continue;
        module.waitingFor = target;
        const steps = this.evaluate(target, sync, frame);
        yield* sync ? steps : this.nested(steps, frame);
        module.waitingFor = undefined;
        if (target.exports !== target.namespace) module.bind(index, viewOf(target.exports, true));
        continue;
      }
      const leave = this.enter(frame.file, frame.importer);
      try {
        const namespace = yield* loadExternal(target, sync ? undefined : module);
        module.bind(index, namespace);
        // A later import may be in a cycle with this module, and need these names.
        if (request.star) forwardNames(namespace, module.namespace);
      } finally {
        leave();
      }
    }
  }
}

/** Whether waiting for `module` would close a cycle. */
export function waitsFor(module: Waiter, other: Waiter): boolean {
  for (let next: Waiter | undefined = module; next; next = next.waitingFor) if (next === other) return true;
  return false;
}

/** Throws, before anything runs, if `require` would have to wait for a module. */
export function refuseAwait(root: EsModule): void {
  const reached = new Set([root]);
  for (const module of reached) {
    if (module.state === "done" || module.state === "failed") continue;
    if (module.info.async && (module.state === "waiting" || module !== root)) {
      const text = "This module awaits at its top level, so require() cannot load it. Use import or await import().";
      throw Object.assign(errorAt(Error, module.file, undefined, text), { code: "ERR_REQUIRE_ASYNC_MODULE" });
    }
    if (module.state === "waiting")
      for (const { target } of module.links ?? []) if (target instanceof EsModule) reached.add(target);
  }
}
