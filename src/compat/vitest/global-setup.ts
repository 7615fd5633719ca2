import { Buffer } from "node:buffer";
import process from "node:process";
import { UsageError } from "../../model/errors.ts";
import type { Exports } from "../../model/front-end.ts";
import { placeOfFile } from "../../model/names.ts";
import type { Supervision } from "../../model/tree.ts";
import type { VitestOptions } from "../../model/vitest-options.ts";
import { variable } from "../../platform/environment.ts";
import { library } from "../../platform/host.ts";
import type { UserFunction } from "./tasks.ts";

/** What `provide` is given travels to the workers of the tests in this variable. */
const PROVIDED = "SPECULAR_PROVIDED";

const v8 = () => library<typeof import("node:v8")>("node:v8");

/** The values for `inject`. */
export function providedValues({ provide }: VitestOptions): Record<string, unknown> {
  const text = variable(PROVIDED);
  return { ...structuredClone(provide), ...(text && v8().deserialize(Buffer.from(text, "base64"))) };
}

/** The modules of `globalSetup`. */
export class GlobalSetUp {
  readonly #modules: { file: string; setup: UserFunction | undefined; teardown: UserFunction | undefined }[] = [];

  constructor(private readonly options: VitestOptions) {}

  take(file: string, exports: Exports): void {
    const [setup, teardown] = exports.default ? [exports.default] : [exports.setup, exports.teardown];
    if (!(setup || teardown) || [setup, teardown].some((each) => each && typeof each !== "function"))
      throw new UsageError("A file of globalSetup must export a function by default, or as setup or teardown.");
    this.#modules.push({ file, setup: setup as UserFunction, teardown: teardown as UserFunction });
  }

  /** As in Vitest, there is no time limit, and what has been set up is torn down last to first. */
  async around(run: Supervision, inner: () => Promise<unknown>): Promise<boolean> {
    const succeeds = async (file: string, name: string, code: () => unknown) =>
      (await run.hook(placeOfFile(file), name, () => run.call(name, code, 0))).length === 0;
    const project = this.#project();
    const tearDowns: [string, UserFunction][] = [];
    let isSetUp = true;
    for (const { file, setup, teardown } of this.#modules) {
      isSetUp &&= await succeeds(file, "globalSetup", async () => {
        const returned = await setup?.(project);
        const tearDown = typeof returned === "function" ? (returned as UserFunction) : teardown;
        if (tearDown) tearDowns.unshift([file, tearDown]);
      });
    }
    if (isSetUp) await inner();
    for (const [file, tearDown] of tearDowns) await succeeds(file, "globalSetup's teardown", tearDown);
    return isSetUp;
  }

  #project(): object {
    const { name = "", root, config, installation } = this.options;
    const provided: Record<string, unknown> = {};
    return {
      name,
      config: { ...config, name, root },
      provide(key: string, value: unknown) {
        // With the default pool of Vitest 2 and 3, the values travel as JSON.
        provided[key] = [2, 3].includes(installation.major)
          ? JSON.parse(JSON.stringify([value]))[0]
          : structuredClone(value);
        process.env[PROVIDED] = v8().serialize(provided).toString("base64");
      },
      getProvidedContext: () => providedValues(this.options),
      // Each run of --watch does the whole set-up again.
      onTestsRerun() {},
    };
  }
}
