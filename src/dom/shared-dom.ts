import { exposeWindow } from "./globals.ts";
import { type DomName, openWindow } from "./window.ts";

// The few members of the DOM that are used here. specular's own build has no types for it.
interface Target {
  addEventListener(...args: unknown[]): void;
  removeEventListener(...args: unknown[]): void;
}

interface Element extends Target {
  getAttributeNames(): string[];
  removeAttribute(name: string): void;
  replaceChildren(...nodes: unknown[]): void;
}

interface Page extends Target {
  readonly document: Target & { cookie: string } & Record<"documentElement" | "head" | "body", Element>;
  readonly localStorage: { clear(): void };
  readonly sessionStorage: { clear(): void };
  readonly history: { replaceState(state: unknown, title: string, url: string): void };
}

/**
 * Gives a worker one DOM for all its files, and returns the function that empties it between two of them. Files share
 * their modules, and a module may have kept `document.body`, so the document itself has to stay.
 */
export function openSharedDom(name: DomName, root: string): () => void {
  const open = openWindow(name, { folders: [root] });
  const page = open.window as unknown as Page;
  const { document } = page;
  const { documentElement, head, body } = document;
  const undo = [page, document, documentElement, body].map(watchTarget);
  exposeWindow(open);
  return () => {
    for (const each of undo) each();
    for (const element of [documentElement, head, body])
      for (const attribute of element.getAttributeNames()) element.removeAttribute(attribute);
    for (const element of [head, body]) element.replaceChildren();
    documentElement.replaceChildren(head, body);
    for (const cookie of document.cookie.split("; ").filter(Boolean))
      document.cookie = `${cookie.split("=")[0]}=; expires=${new Date(0).toUTCString()}`;
    for (const storage of [page.localStorage, page.sessionStorage]) storage.clear();
    page.history.replaceState(null, "", "/");
  };
}

/** Returns a function that removes the listeners added since, and the marks by which libraries remember adding them. */
function watchTarget(target: Target): () => void {
  const added: unknown[][] = [];
  const add = target.addEventListener.bind(target);
  target.addEventListener = (...args) => {
    added.push(args);
    add(...args);
  };
  const keys = new Set([...Reflect.ownKeys(target), "defaultView"]);
  return () => {
    for (const args of added.splice(0)) target.removeEventListener(...args);
    for (const key of Reflect.ownKeys(target)) if (!keys.has(key)) Reflect.deleteProperty(target, key);
  };
}
