import { createHash } from "node:crypto";
import { type Profiler, Session } from "node:inspector";
import { isAbsolute } from "node:path";
import { fileURLToPath } from "node:url";
import type { Loader } from "../loader/types.ts";
import type { Sample } from "../protocol/coverage-sample.ts";

export interface Counter {
  /** What has run since the last call. */
  take(loader: Pick<Loader, "compiledOf">): Promise<Sample[]>;
}

/** Makes V8 count the functions and blocks of all code that this process compiles from now on. */
export async function startCounting(isTestCode: (file: string) => boolean): Promise<Counter> {
  const session = new Session();
  session.connect();
  // Node answers at once, and Deno later.
  const post = (method: string, parameters: object = {}) =>
    new Promise<unknown>((resolve, reject) =>
      session.post(method, parameters, (error, result) => (error ? reject(error) : resolve(result))),
    );
  await post("Profiler.enable");
  await post("Profiler.startPreciseCoverage", { callCount: true, detailed: true });

  const scripts = new Map<string, Pick<Sample, "file" | "version"> | undefined>();
  return {
    async take(loader) {
      const { result } = (await post("Profiler.takePreciseCoverage")) as Profiler.TakePreciseCoverageReturnType;
      return result.flatMap(({ scriptId, url, functions }): Sample[] => {
        if (scripts.has(scriptId)) {
          const known = scripts.get(scriptId);
          return known ? [{ ...known, functions }] : [];
        }
        scripts.set(scriptId, undefined);
        const file = pathOf(url);
        const compiled = file && !isTestCode(file) ? loader.compiledOf(file) : undefined;
        // The runtime may have loaded the same file by itself, and then the offsets are those of another text.
        if (!file || !compiled || functions[0]?.ranges[0]?.endOffset !== compiled.code.length) return [];
        const version = createHash("sha1").update(compiled.code).update(compiled.map).digest("base64");
        scripts.set(scriptId, { file, version });
        return [{ file, version, compiled, functions }];
      });
    },
  };
}

function pathOf(url: string): string | undefined {
  try {
    return isAbsolute(url) ? url : fileURLToPath(url);
  } catch {
    return undefined; // Built-in and evaluated code has no file.
  }
}
