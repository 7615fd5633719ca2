import type { DomWindow, OpenWindow } from "./window.ts";

/** The runtime has these too, but a DOM accepts only its own: `dispatchEvent` refuses the runtime's `Event`. */
const FROM_THE_DOM =
  /^(\w*Event|EventTarget|DOMException|Blob|File|FileReader|FormData|Storage|Location|Navigator|Window|(local|session)Storage|location|navigator|name|close|closed|alert|confirm|prompt|(add|remove)EventListener|dispatchEvent|on[a-z]+)$/;

const RuntimeEvent = Event;
const runtimeDispatch = (globalThis as Partial<EventTarget>).dispatchEvent?.bind(globalThis);

/** In a browser these are the global object itself. */
const SELF = ["window", "self", "top", "parent", "frames"];

/**
 * Makes a window's members global, until the returned function is called. The language's own classes, the timers and
 * `fetch` stay the runtime's, unless `alsoFromDom` names them.
 */
export function exposeWindow({ window, names }: OpenWindow, alsoFromDom: readonly string[] = []): () => void {
  const before = new Map<string, PropertyDescriptor | undefined>();
  const define = (name: string, descriptor: PropertyDescriptor): void => {
    if (!before.has(name)) before.set(name, Object.getOwnPropertyDescriptor(globalThis, name));
    Reflect.defineProperty(globalThis, name, { configurable: true, ...descriptor });
  };
  for (const name of names) {
    if (name in globalThis && !FROM_THE_DOM.test(name) && !alsoFromDom.includes(name)) continue;
    const { value } = Object.getOwnPropertyDescriptor(window, name) ?? {};
    const method = /^[a-z]/.test(name) && !Object.hasOwn(window, name) ? window[name] : value;
    // A method checks its receiver, and a spy needs a plain property. What a getter gives may change.
    if (typeof method === "function")
      define(name, { value: /^[a-z]/.test(name) ? method.bind(window) : method, writable: true });
    else define(name, forwarding(window, name));
  }
  if (runtimeDispatch) {
    // Deno sends its own events, such as "load" and "error", through this global.
    const toDom = (window.dispatchEvent as (event: unknown) => boolean).bind(window);
    const value = (event: Event) => (event instanceof RuntimeEvent ? runtimeDispatch(event) : toDom(event));
    define("dispatchEvent", { value, writable: true });
  }
  for (const name of SELF) define(name, { value: globalThis, writable: true });
  // Libraries find the window through a node, and must meet the globals that a test has replaced.
  Object.defineProperty(window.document, "defaultView", { get: () => globalThis, configurable: true });
  return () => {
    for (const [name, descriptor] of before) {
      if (descriptor) Reflect.defineProperty(globalThis, name, descriptor);
      else Reflect.deleteProperty(globalThis, name);
    }
  };
}

/** Reads from the window. A test may replace what the window lets nobody set, such as `localStorage`. */
function forwarding(window: DomWindow, name: string): PropertyDescriptor {
  let replaced: { value: unknown } | undefined;
  return {
    get: () => (replaced ? replaced.value : window[name]),
    set(value) {
      if (name === "location" || !Reflect.set(window, name, value)) replaced = { value };
    },
  };
}
