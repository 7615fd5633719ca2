import process from "node:process";
import { isGranted } from "../platform/deno/permissions.ts";
import { listedVariables, variable } from "../platform/environment.ts";

/** Runs `action` with some more variables. Returns those that it has set, and then puts all back as they were. */
export async function variablesSetBy<T>(
  added: Readonly<Record<string, string>>,
  action: () => Promise<T>,
): Promise<{ result: T; changed: Record<string, string> }> {
  const names = Object.keys(added).filter((name) => isGranted("env", name));
  const current = () => ({ ...listedVariables(), ...Object.fromEntries(names.map((name) => [name, variable(name)])) });
  const before = current();
  for (const name of names) process.env[name] = added[name];
  try {
    const result = await action();
    const changed = Object.fromEntries(
      Object.entries(current()).flatMap(([name, value]) =>
        value === undefined || value === before[name] ? [] : [[name, value]],
      ),
    );
    return { result, changed };
  } finally {
    for (const name of Object.keys({ ...before, ...current() })) {
      if (before[name] === variable(name)) continue;
      if (before[name] === undefined) delete process.env[name];
      else process.env[name] = before[name];
    }
  }
}
