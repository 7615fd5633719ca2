import { basename, dirname, resolve } from "node:path";
import * as vscode from "vscode";
import { pathInside, staleAfter } from "./core/changes.ts";
import { type Settings, usesSpecular } from "./core/command.ts";
import { listInto } from "./core/listing.ts";
import { TestNode } from "./core/tree.ts";
import type { Items } from "./items.ts";

/** How many milliseconds must pass without a change before the tests are listed again. */
const QUIET_TIME = 400;

const configurationOf = (workspace: vscode.WorkspaceFolder) => vscode.workspace.getConfiguration("specular", workspace);

/** The folders in which specular runs. One inside another is left out, since the outer one finds its tests. */
export async function projectFolders(workspace: vscode.WorkspaceFolder): Promise<string[]> {
  const named = configurationOf(workspace).get<string[]>("projects", []);
  if (named.length > 0) return named.map((folder) => resolve(workspace.uri.fsPath, folder));
  const pattern = new vscode.RelativePattern(workspace, "**/{package.json,deno.json,deno.jsonc,specular.config.*}");
  const marks = await vscode.workspace.findFiles(pattern, "**/node_modules/**");
  const folders = [...new Set(marks.map(({ fsPath }) => dirname(fsPath)))].filter(usesSpecular);
  return folders.filter((folder) => !folders.some((outer) => pathInside(outer, folder)));
}

/** A folder in which specular runs. It keeps its tree up to date. */
export class Project {
  readonly root: TestNode;
  readonly #disposal = new AbortController();
  /** The files to list again, or `true` for all. */
  #stale: Set<string> | true = true;
  #timer: NodeJS.Timeout | undefined;
  #listing = Promise.resolve();

  constructor(
    folder: string,
    readonly workspace: vscode.WorkspaceFolder,
    private readonly items: Items,
  ) {
    const inside = pathInside(workspace.uri.fsPath, folder) ?? basename(folder);
    this.root = new TestNode("project", folder, inside ? `${workspace.name}/${inside}` : workspace.name);
  }

  get settings(): Settings {
    const configuration = configurationOf(this.workspace);
    return {
      runtime: configuration.get("runtime", "auto"),
      nodePath: configuration.get<string>("nodePath") || "node",
      denoPath: configuration.get<string>("denoPath") || "deno",
      args: configuration.get("args", []),
      env: configuration.get("env", {}),
    };
  }

  /** Notes a change to a file, and says whether it may change the results. */
  noteChange(path: string, change: Parameters<typeof staleAfter>[2]): boolean {
    const stale = staleAfter(this.root, path, change);
    if (stale === false) return false;
    if (stale === true) this.#stale = true;
    else if (this.#stale !== true) this.#stale.add(stale);
    clearTimeout(this.#timer);
    if (configurationOf(this.workspace).get("refreshOnChange"))
      this.#timer = setTimeout(() => this.update(), QUIET_TIME);
    return true;
  }

  refresh(): Promise<void> {
    this.#stale = true;
    return this.update();
  }

  /** Lists whatever has changed. One listing runs at a time. */
  update(): Promise<void> {
    this.#listing = this.#listing.then(() => this.#listStale());
    return this.#listing;
  }

  async #listStale(): Promise<void> {
    const [stale, { signal }] = [this.#stale, this.#disposal];
    if (signal.aborted || (stale !== true && stale.size === 0)) return;
    this.#stale = new Set();
    const item = this.items.itemOf(this.root);
    item.busy = true;
    const isWhole = stale === true || this.root.problem !== undefined;
    await listInto(this.root, this.settings, isWhole ? undefined : [...stale], signal);
    item.busy = false;
    if (!signal.aborted) this.items.sync(this.root);
  }

  /** Fires when the folder is closed, and ends whatever still runs in it. */
  get closed(): AbortSignal {
    return this.#disposal.signal;
  }

  dispose(): void {
    clearTimeout(this.#timer);
    this.#disposal.abort();
  }
}
