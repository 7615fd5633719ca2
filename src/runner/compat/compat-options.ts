import type { DiscoveryOptions } from "../../discovery/inventory.ts";
import type { RunnerName } from "../../discovery/runners.ts";

/** What decides which files run by another runner's rules, and which of its settings give way to specular's. */
export interface CompatOptions extends Pick<DiscoveryOptions, "root" | "paths" | "exclude"> {
  /** The runner that the user has chosen. Without one, the project's files decide. */
  readonly runner: RunnerName | "none" | undefined;
  readonly typecheck: boolean;
  readonly timeout: number | undefined;
  /** `timeout` comes from the configuration file, so a limit that the other runner sets for its own files stands. */
  readonly isTimeoutConfigured: boolean;
  readonly retries: number | undefined;
}
