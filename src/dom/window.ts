// Opens a window of the project's own jsdom or happy-dom. The packages load once in a worker, since that is slow.
import { createRequire } from "node:module";
import { join } from "node:path";
import { peek, UsageError } from "../model/errors.ts";

export type DomName = "jsdom" | "happy-dom";

export type DomWindow = Record<string, unknown>;

export interface DomOptions {
  /** The folders in which to look for the package, in this order. */
  readonly folders: readonly string[];
  readonly url?: string | undefined;
  readonly html?: string | undefined;
  /** More options for the package's constructor. */
  readonly more?: Readonly<Record<string, unknown>> | undefined;
}

export interface OpenWindow {
  readonly window: DomWindow;
  /** The names of its public members. */
  readonly names: ReadonlySet<string>;
  /** The instance of `JSDOM`, for its `reconfigure`. */
  readonly jsdom?: object;
  /** Stops the window's timers and requests. */
  close(): void;
}

interface Jsdom {
  JSDOM: new (html: string, options: object) => { window: DomWindow & { close(): void } };
}

interface HappyDom {
  GlobalWindow: new (options: object) => DomWindow & { happyDOM: { close(): Promise<void> } };
}

/** The project's copy of the package. */
export function domPackage(name: DomName, folders: readonly string[]): { path: string; load(): unknown } {
  for (const folder of folders) {
    const require = createRequire(join(folder, "package.json"));
    try {
      const path = require.resolve(name);
      return { path, load: () => require(path) };
    } catch (error) {
      if (peek(error, "code") !== "MODULE_NOT_FOUND") throw error;
    }
  }
  throw new UsageError(
    `The environment "${name}" needs the package ${name}. Install it: npm install --save-dev ${name}`,
  );
}

let jsdomNames: ReadonlySet<string> | undefined;

function namesOf(window: DomWindow): Set<string> {
  const names = new Set<string>();
  for (let owner = window; Object.getPrototypeOf(owner); owner = Object.getPrototypeOf(owner))
    for (const name of Object.getOwnPropertyNames(owner)) if (!/^(_|constructor$)/.test(name)) names.add(name);
  return names;
}

export function openWindow(name: DomName, { folders, url = "http://localhost/", html, more }: DomOptions): OpenWindow {
  const library = domPackage(name, folders).load();
  if (name === "happy-dom") {
    const window = new (library as HappyDom).GlobalWindow({ url, console, ...more });
    return { window, names: namesOf(window), close: () => void window.happyDOM.close() };
  }
  // Without `pretendToBeVisual` there is no `requestAnimationFrame`.
  const options = { url, pretendToBeVisual: true, runScripts: "dangerously", ...more };
  const jsdom = new (library as Jsdom).JSDOM(html ?? "<!DOCTYPE html>", options);
  // On Node 20, a window that runs scripts lists only some of its members.
  jsdomNames ??= namesOf(new (library as Jsdom).JSDOM("", {}).window);
  return {
    window: jsdom.window,
    names: new Set([...jsdomNames, ...namesOf(jsdom.window)]),
    jsdom,
    close: () => jsdom.window.close(),
  };
}
