/** The part of Deno's API that specular uses. */
interface DenoApi {
  exit(code?: number): never;
  test: object;
  execPath(): string;
  readonly permissions: { querySync(permission: { name: string }): { state: string; partial: boolean } };
}

/** `undefined` on Node. */
export const deno: DenoApi | undefined = (globalThis as { Deno?: DenoApi }).Deno;
