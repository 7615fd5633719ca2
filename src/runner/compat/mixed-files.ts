import type { Discovery } from "../../discovery/test-files.ts";
import type { CompatSettings } from "../../model/compat.ts";

/** The test files of a project that has another runner. `files` are those that keep specular's rules. */
export interface MixedFiles extends Pick<Discovery, "files" | "lines"> {
  /** A file that several of these load has its tests run by the first. */
  readonly compat: readonly CompatSettings[];
  readonly warnings: readonly string[];
  /** The files from which the other runner's settings were read. */
  readonly configuration: readonly string[];
}
