export interface CoverageOptions {
  /** The real path of the project's folder. `include` and `exclude` may be relative to it. */
  readonly root: string;
  /** The absolute path of the folder for the reports. */
  readonly folder: string;
  readonly include: readonly string[];
  readonly exclude: readonly string[];
  /** The names of the formats, not yet checked. Without a list, all are written. */
  readonly formats: readonly string[] | undefined;
  /** Items such as "80" and "lines=90", not yet checked. */
  readonly thresholds: readonly string[];
}
