// What Vitest's configuration says about running tests, as plain data. All paths are absolute.

export type Retry = number | { readonly count?: number; readonly delay?: number; readonly condition?: unknown };

/** What a test, a `describe` or a tag may set. */
export interface TaskOptions {
  readonly timeout?: number | undefined;
  readonly retry?: Retry | undefined;
  readonly repeats?: number | undefined;
  readonly concurrent?: boolean | undefined;
  readonly sequential?: boolean | undefined;
  readonly shuffle?: boolean | undefined;
  readonly skip?: boolean | undefined;
  readonly only?: boolean | undefined;
  readonly todo?: boolean | undefined;
  readonly fails?: boolean | undefined;
  readonly tags?: string | readonly string[] | undefined;
  readonly meta?: object | undefined;
}

/** The options that count while a file runs, under Vitest's names. `vi.setConfig` changes them for one file. */
export interface RuntimeConfig {
  readonly testTimeout: number;
  readonly hookTimeout: number;
  readonly retry?: Retry | undefined;
  readonly maxConcurrency: number;
  readonly sequence: {
    readonly hooks: "stack" | "list" | "parallel";
    readonly concurrent?: boolean | undefined;
    readonly shuffle?: boolean | undefined;
  };
  readonly clearMocks?: boolean;
  readonly mockReset?: boolean;
  readonly restoreMocks?: boolean;
  readonly unstubEnvs?: boolean;
  readonly unstubGlobals?: boolean;
  readonly fakeTimers: object;
  readonly expect?: {
    readonly requireAssertions?: boolean;
    readonly poll?: { readonly timeout?: number; readonly interval?: number };
  };
  readonly chaiConfig?: { readonly truncateThreshold?: number };
  readonly snapshotFormat?: object;
  /** By default, `.only` is allowed except on a CI server. */
  readonly allowOnly?: boolean;
  readonly passWithNoTests?: boolean;
  readonly dangerouslyIgnoreUnhandledErrors?: boolean;
  readonly tags?: readonly (TaskOptions & { readonly name: string; readonly priority?: number })[];
  readonly strictTags?: boolean;
}

export interface VitestInstallation {
  /** The real folder of the package `vitest`. */
  readonly folder: string;
  readonly major: number;
  readonly minor: number;
}

export interface VitestOptions {
  readonly installation: VitestInstallation;
  readonly root: string;
  readonly name: string | undefined;
  readonly globals: boolean;
  readonly setupFiles: readonly string[];
  readonly snapshotSerializers: readonly string[];
  readonly environment: string;
  readonly environmentOptions: Readonly<Record<string, unknown>>;
  /** What `environmentMatchGlobs` and `resolveSnapshotPath` give, by test file. */
  readonly environments: Readonly<Record<string, string>>;
  readonly snapshotFiles: Readonly<Record<string, string>>;
  /** The conditions for "exports" in package.json in a file that has a DOM. */
  readonly domConditions: readonly string[];
  readonly provide: Readonly<Record<string, unknown>>;
  readonly namePattern: { readonly source: string; readonly flags: string } | undefined;
  readonly config: RuntimeConfig;
}
