import process from "node:process";
import { NodeModule } from "../../platform/node-module.ts";
import { SharedObjects } from "./shared-objects.ts";

const { apply } = Reflect;
const { hasOwn } = Object;

/** Node's `fetch` makes this on first use, and for good. */
const DISPATCHER = /^Symbol\(undici\.globalDispatcher\./;

const isGlobalState = (key: PropertyKey) =>
  typeof key !== "symbol" || !(DISPATCHER.test(key.toString()) || key.description?.startsWith("specular."));
/** The other properties of an emitter or a stream are its own bookkeeping. */
const isPublic = (key: PropertyKey) => typeof key === "string" && key[0] !== "_";

/** The globals, built-ins, environment variables and listeners of the process, as each test file should find them. */
export class GlobalState {
  readonly #objects = new SharedObjects();
  #variables = { ...process.env };
  #listeners = listenersOf(process);
  #isKeeping = false;

  constructor() {
    const objects = this.#objects;
    keepConfigurable(objects.has);
    this.#keepWhatTheRuntimeLoads();
    for (const each of [process, process.stdout, process.stderr]) objects.watch(each, isPublic);
    objects.watchWithClasses(globalThis, isGlobalState);
    const { navigator } = globalThis as { navigator?: object };
    for (const each of [Math, JSON, Reflect, Intl, Buffer, console, performance, crypto, navigator])
      objects.watchWithClasses(each);
    for (const each of [process.argv, process.versions, NodeModule._extensions]) objects.watch(each);
  }

  /** Adds the exports of a module that the files share. */
  watch(exports: unknown): void {
    if (this.#objects.has(exports)) return;
    this.#objects.watchWithClasses(exports);
    if (hasOwn(Object(exports), "promises")) this.#objects.watch((exports as { promises: unknown }).promises);
  }

  /** Returns a function that makes the changes since this call last for later files. */
  startKeeping(): () => void {
    if (this.#isKeeping) return () => {};
    this.#isKeeping = true;
    const [keepObjects, listeners] = [this.#objects.startKeeping(), listenersOf(process)];
    return () => {
      this.#isKeeping = false;
      keepObjects();
      this.#listeners = [...this.#listeners, ...without(listenersOf(process), listeners)];
    };
  }

  /** Undoes what a file has changed, and says whether that was possible. */
  restore(): boolean {
    const isRestored = this.#objects.restore();
    const { env } = process;
    for (const name of Object.keys(env)) if (!hasOwn(this.#variables, name)) delete env[name];
    for (const [name, value] of Object.entries(this.#variables)) if (env[name] !== value) env[name] = value;
    const listeners = listenersOf(process);
    for (const [event, listener] of without(listeners, this.#listeners)) process.removeListener(event, listener);
    for (const [event, listener] of without(this.#listeners, listeners)) process.on(event, listener);
    return isRestored && !hasOwnDispatcher();
  }

  /** What the runtime's own `require` loads, such as a front end's `expect`, runs only once, so its changes must stay. */
  #keepWhatTheRuntimeLoads(): void {
    const prototype = NodeModule.prototype as unknown as { load(file: string): void };
    prototype.load = new Proxy(prototype.load, {
      apply: (load, module, args) => {
        const keep = this.startKeeping();
        try {
          return apply(load, module, args);
        } finally {
          keep();
        }
      },
    });
  }
}

type Listening = readonly [event: string, listener: (...args: unknown[]) => void];

function listenersOf(emitter: NodeJS.EventEmitter): Listening[] {
  return emitter
    .eventNames()
    .flatMap((event) => emitter.rawListeners(event).map((each) => [event, each] as unknown as Listening));
}

const without = (all: readonly Listening[], others: readonly Listening[]): Listening[] =>
  all.filter(([event, listener]) => !others.some((other) => other[0] === event && other[1] === listener));

/** Whether a test has left a mock or a proxy in charge of `fetch`. */
function hasOwnDispatcher(): boolean {
  const keys = Object.getOwnPropertySymbols(globalThis).filter((key) => DISPATCHER.test(key.toString()));
  return keys.some((key) => /Mock|Proxy/.test(Reflect.get(globalThis, key)?.constructor?.name));
}

/**
 * Set-up files often define a global without saying `configurable`, and only a new process could remove that. So a new
 * property of a shared object is always configurable.
 */
function keepConfigurable(isShared: (owner: unknown) => boolean): void {
  const loosened = (owner: object, key: PropertyKey, descriptor: PropertyDescriptor): PropertyDescriptor => {
    const isFixed = Reflect.getOwnPropertyDescriptor(owner, key)?.configurable === false;
    return isFixed || Object(descriptor) !== descriptor ? descriptor : { ...descriptor, configurable: true };
  };
  for (const holder of [Object, Reflect] as { defineProperty(...args: Parameters<typeof loosened>): unknown }[]) {
    const define = holder.defineProperty;
    holder.defineProperty = {
      defineProperty: (owner: object, key: PropertyKey, descriptor: PropertyDescriptor) =>
        define(owner, key, isShared(owner) ? loosened(owner, key, descriptor) : descriptor),
    }.defineProperty;
  }
  const { defineProperties } = Object;
  Object.defineProperties = {
    defineProperties<T>(owner: T, all: PropertyDescriptorMap): T {
      if (!isShared(owner)) return defineProperties(owner, all);
      const copy = { ...all };
      for (const key of Reflect.ownKeys(copy))
        copy[key] = loosened(owner as object, key, copy[key] as PropertyDescriptor);
      return defineProperties(owner, copy);
    },
  }.defineProperties;
}
