// On Deno, reading a variable that is not allowed throws, or asks the user. For specular such a variable is unset.
import process from "node:process";
import { CI_VARIABLES } from "./ci-server.ts";
import { isGranted, isUnrestricted } from "./deno/permissions.ts";

const real = process.env;

export function variable(name: string): string | undefined {
  return isGranted("env", name) ? real[name] : undefined;
}

/** A copy of the variables that may be listed. Deno lists none under a scoped `--allow-env`. */
export function listedVariables(): Record<string, string | undefined> {
  if (isGranted("env")) return { ...process.env };
  return Object.fromEntries(CI_VARIABLES.map((name) => [name, variable(name)]));
}

/** Makes `process.env` lack what may not be read, for libraries that look there, until the result is called. */
export function hideDeniedVariables(): () => void {
  if (isUnrestricted("env")) return () => {};
  const before = process.env;
  const read = (name: string | symbol) => (typeof name === "string" ? variable(name) : undefined);
  process.env = new Proxy<NodeJS.ProcessEnv>(
    {},
    {
      get: (_, name) => read(name),
      has: (_, name) => read(name) !== undefined,
      set: (_, name, value) => Reflect.set(real, name, value),
      deleteProperty: (_, name) => Reflect.deleteProperty(real, name),
      ownKeys: () => (isGranted("env") ? Object.keys(real) : []),
      getOwnPropertyDescriptor: (_, name) =>
        read(name) === undefined
          ? undefined
          : { value: read(name), writable: true, enumerable: true, configurable: true },
    },
  );
  return () => {
    process.env = before;
  };
}

/** As `os.tmpdir()`, which reads variables that may be denied. */
export function temporaryFolder(): string {
  try {
    if (isGranted("env")) return process.getBuiltinModule("node:os").tmpdir();
  } catch {
    // One of them is.
  }
  const fallback = process.platform === "win32" ? "C:\\Windows\\Temp" : "/tmp";
  return ["TMPDIR", "TMP", "TEMP"].map(variable).find(Boolean) ?? fallback;
}
