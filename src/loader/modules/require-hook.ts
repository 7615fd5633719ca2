import { NodeModule } from "../../platform/node-module.ts";
import { SOURCE_EXTENSIONS } from "../resolve/candidates.ts";

/** What the runtime's `require` asks of a loader. An answer of `undefined` or false leaves the matter to the runtime. */
export interface RequireHandler {
  entryPoint(request: string): object | undefined;
  resolve(request: string, from: string): string | undefined;
  evaluate(module: NodeJS.Module, file: string): boolean;
  /** Called after a module's first `require` of a file. Node calls nothing else if a sibling has required it before. */
  required(file: string, from: string): void;
}

/**
 * Routes project files through `handler`, whoever requires them. They stay in `require.cache`, so each is evaluated
 * once, and tools that work on that cache keep working. Returns a function that tells whether a tool, such as
 * proxyquire, has since put itself between a module and what it requires.
 */
export function hookRequire(handler: RequireHandler): (module: NodeJS.Module) => boolean {
  const { _load, _resolveFilename, _extensions } = NodeModule;
  NodeModule._load = function (request, parent, ...rest) {
    const known = parent?.children?.length ?? 0;
    const exports = handler.entryPoint(request) ?? _load.call(this, request, parent, ...rest);
    const file = parent?.children?.[known]?.filename;
    if (file) handler.required(file, parent.filename);
    return exports;
  };
  NodeModule._resolveFilename = function (request, parent, isMain, options) {
    const file = parent?.filename && !options?.paths ? handler.resolve(request, parent.filename) : undefined;
    return file ?? _resolveFilename.call(this, request, parent, isMain, options);
  };

  const fallback = _extensions[".js"];
  for (const extension of SOURCE_EXTENSIONS) {
    const previous = _extensions[extension];
    Object.defineProperty(_extensions, extension, {
      // A listed extension changes how every package's own `require` finds files, so that waits until it is needed.
      enumerable: Object.prototype.propertyIsEnumerable.call(_extensions, extension),
      configurable: true,
      writable: true,
      value(module: NodeJS.Module, file: string) {
        if (!handler.evaluate(module, file)) (previous ?? fallback)?.(module, file);
      },
    });
  }
  const [load, { require }] = [NodeModule._load, NodeModule.prototype];
  return (module) => NodeModule._load !== load || module.require !== require;
}

/** Lists TypeScript's extensions as ts-node does. Tools such as proxyquire find and hook only the listed ones. */
export function listTypeScript(): void {
  for (const extension of [".ts", ".tsx"])
    Object.defineProperty(NodeModule._extensions, extension, { enumerable: true });
}
