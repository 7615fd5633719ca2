// This folder also runs in browsers, so it imports nothing. It asks for what the runtime and the runner offer.

interface RunningTest {
  warn(message: string): void;
}

interface Host {
  readonly process?: { getBuiltinModule?(name: string): unknown };
  readonly Deno?: { readonly permissions: { querySync(descriptor: object): { readonly state: string } } };
}

/** One of Node's modules, which Deno has too, or `undefined` where there is none. */
export function nodeModule<T>(name: string): T | undefined {
  try {
    return (globalThis as Host).process?.getBuiltinModule?.(`node:${name}`) as T | undefined;
  } catch {
    return undefined;
  }
}

function contextProvider(): (() => RunningTest | undefined) | undefined {
  return (globalThis as Record<symbol, () => RunningTest | undefined>)[Symbol.for("specular.context")];
}

/** The test that is running, as src/model/context.ts publishes it. */
export function runningTest(): RunningTest | undefined {
  return contextProvider()?.();
}

/** Production code never opens the inspector, and Deno must not stop to ask for permission. */
export function mayInspect(): boolean {
  const permission = { name: "sys", kind: "inspector" };
  const { Deno } = globalThis as Host;
  return contextProvider() !== undefined && (!Deno || Deno.permissions.querySync(permission).state === "granted");
}
