import Module from "node:module";

type Parent = NodeJS.Module | null | undefined;

/** The parts of the CommonJS loader that require hooks have always used. Node and Deno both keep them working. */
interface Internals {
  new (id: string, parent?: Parent): NodeJS.Module;
  readonly prototype: NodeJS.Module;
  _cache: Record<string, NodeJS.Module | undefined>;
  _extensions: Record<string, ((module: NodeJS.Module, file: string) => void) | undefined>;
  _load(request: string, parent: Parent, ...rest: unknown[]): unknown;
  _resolveFilename(request: string, parent: Parent, isMain?: boolean, options?: { paths?: string[] }): string;
  _nodeModulePaths(folder: string): string[];
}

export const NodeModule = Module as unknown as Internals;
