import type { Resolver } from "./resolve/resolver.ts";

/** Which project files need which. */
export class Dependencies {
  readonly #resolver: Resolver;
  readonly #needs = new Map<string, Set<string>>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** Whether the file has been loaded, or asked for by one that has. */
  has(file: string): boolean {
    return this.#needs.has(file);
  }

  addFile(file: string): Set<string> {
    const needs = this.#needs.get(file) ?? new Set();
    this.#needs.set(file, needs);
    return needs;
  }

  add(file: string, needed: string): void {
    if (this.#resolver.isInstalled(needed)) return;
    this.addFile(file).add(needed);
    this.addFile(needed);
  }

  /** All that `file` needs, directly or not, with the configuration of each. */
  of(file: string): string[] {
    const reached = new Set([file]);
    for (const each of reached) for (const needed of this.#needs.get(each) ?? []) reached.add(needed);
    for (const each of [...reached])
      for (const config of this.#resolver.project.configurationOf(each)) reached.add(config);
    reached.delete(file);
    return [...reached];
  }
}
