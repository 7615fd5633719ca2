import { Buffer } from "node:buffer";
import process from "node:process";
import { runInThisContext } from "node:vm";
import { exposeWindow } from "../../dom/globals.ts";
import { domPackage, type OpenWindow, openWindow } from "../../dom/window.ts";
import { callerFiles, isRuntimeFile } from "../../platform/callers.ts";

type Listen = (type: string, ...rest: unknown[]) => void;

interface Jsdom {
  readonly ResourceLoader?: new (options: object) => object;
  readonly VirtualConsole: new () => { on(event: string, listener: (...args: never[]) => void): void };
}

export interface JestWindow extends OpenWindow {
  /** Makes its members global, until the returned function is called. */
  expose(): () => void;
}

/** A DOM refuses the runtime's signals, and Jest's tests get those of jsdom. */
const FROM_JSDOM = ["AbortController", "AbortSignal"];

/**
 * Jest's window has none of Node's globals, and libraries choose their ways by these. `TextEncoder`, `TextDecoder` and
 * `structuredClone` have to stay, because the compiler shares the global object.
 */
const ONLY_IN_NODE =
  /^(?:fetch|Request|Response|(?:set|clear)Immediate|Message(?:Channel|Port)|BroadcastChannel|\w+Stream)$/;

/** Opens a window as jest-environment-jsdom does. `folder` is where that package is. */
export function openJsdom(folder: string, options: Readonly<Record<string, unknown>>): JestWindow {
  const { ResourceLoader, VirtualConsole } = domPackage("jsdom", [folder]).load() as Jsdom;
  const virtualConsole = new VirtualConsole();
  for (const name of ["log", "info", "warn", "error", "debug"] as const)
    virtualConsole.on(name, (...args) => console[name](...args));
  virtualConsole.on("jsdomError", (error) => console.error(error));
  const { html, url, userAgent, ...rest } = options as Record<string, string | undefined>;
  const resources = userAgent ? (ResourceLoader ? new ResourceLoader({ userAgent }) : { userAgent }) : undefined;
  const open = openWindow("jsdom", { folders: [folder], html, url, more: { virtualConsole, resources, ...rest } });
  failOnErrorEvents(open.window as Record<string, Listen>);
  const { window } = open;
  const before = Object.getOwnPropertyDescriptors(window);
  Object.assign(window, { Buffer, process });
  const expose = () => {
    // What a project's environment class has put on the window comes first, whatever the runtime has.
    const added = Object.entries(Object.getOwnPropertyDescriptors(window)).filter(
      ([name, { value }]) => !(name in before) || (name[0] !== "_" && !Object.is(value, before[name]?.value)),
    );
    const hide = exposeWindow(open, FROM_JSDOM);
    // The worker puts these back when the file ends.
    const hasNodeFetch = added.some(([name]) => /^(?:fetch|Request|Response)$/.test(name));
    for (const name of Object.getOwnPropertyNames(globalThis)) {
      if (!ONLY_IN_NODE.test(name) || open.names.has(name)) continue;
      if (hasNodeFetch) showOnlyToRuntime(name);
      else Reflect.deleteProperty(globalThis, name);
    }
    numberTimers(hasNodeFetch);
    for (const [name, descriptor] of added) Reflect.defineProperty(globalThis, name, descriptor);
    return hide;
  };
  return { ...open, expose };
}

const isRuntimeCalling = () => isRuntimeFile(callerFiles(3)[0] ?? "");

/** A window's timers are numbers, which the runtime's `clearTimeout` takes too. Node's `fetch` needs its objects. */
function numberTimers(hasNodeFetch: boolean): void {
  for (const name of ["setTimeout", "setInterval"] as const) {
    const set = globalThis[name] as (...args: unknown[]) => unknown;
    Reflect.set(globalThis, name, (handler: unknown, ...rest: unknown[]) => {
      const timer = set(typeof handler === "function" ? handler : () => runInThisContext(String(handler)), ...rest);
      return hasNodeFetch && isRuntimeCalling() ? timer : Number(timer);
    });
  }
}

/** Node's `fetch` takes streams and `setImmediate` from the global object. */
function showOnlyToRuntime(name: string): void {
  const value: unknown = Reflect.get(globalThis, name);
  Reflect.defineProperty(globalThis, name, {
    get: () => (isRuntimeCalling() ? value : undefined),
    set: (value) => void Reflect.defineProperty(globalThis, name, { value, writable: true }),
  });
}

/** jsdom catches what a listener throws. That fails the test, unless the test listens for such errors itself. */
function failOnErrorEvents(window: Record<string, Listen>): void {
  let listeners = 0;
  window.addEventListener?.("error", ({ error }: { error?: Error }) => {
    if (listeners === 0 && error != null) process.emit("uncaughtException", error);
  });
  for (const [name, change] of [
    ["addEventListener", 1],
    ["removeEventListener", -1],
  ] as const) {
    const original = (window[name] as Listen).bind(window);
    window[name] = (type, ...rest) => {
      if (type === "error") listeners += change;
      original(type, ...rest);
    };
  }
}
