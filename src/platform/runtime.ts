import process from "node:process";

export interface PermissionStatus {
  readonly state: "granted" | "denied" | "prompt";
  /** Granted, except for some part that is denied. */
  readonly partial?: boolean;
}

interface PointerView {
  getBigUint64(offset: number): bigint;
  getCString(offset: number): string;
  getInt32(offset: number): number;
  getUint8(offset: number): number;
  getUint16(offset: number): number;
  getPointer(offset: number): object;
}

export interface DenoChild {
  readonly pid: number;
  readonly status: Promise<{ code: number; signal: string | null }>;
  kill(signal: string): void;
}

/** The part of Deno's API that specular uses. */
export interface DenoApi {
  readonly args: readonly string[];
  exit(code?: number): never;
  exitCode: number;
  test: object;
  readonly errors: { readonly NotCapable: { readonly prototype: Error } };
  inspect(value: unknown, options: object): string;
  readonly permissions: { querySync(permission: { name: string }): PermissionStatus };
  readonly Command: new (
    program: string,
    options: object,
  ) => { outputSync(): { success: boolean; stdout: Uint8Array; stderr: Uint8Array }; spawn(): DenoChild };
  dlopen<Symbols>(library: string, symbols: Record<keyof Symbols, object>): { symbols: Symbols };
  readonly UnsafePointer: { create(address: bigint): object };
  readonly UnsafePointerView: new (pointer: object) => PointerView;
}

/** `undefined` on Node. */
export const deno: DenoApi | undefined = (globalThis as { Deno?: DenoApi }).Deno;

/** Names the runtime and its release, which together decide whether V8 accepts cached bytecode. */
export const runtimeVersion: string = `${deno ? `deno${process.versions.deno}` : process.version}-${process.arch}`;
