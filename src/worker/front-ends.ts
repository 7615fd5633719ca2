import type { CompatSettings } from "../model/compat.ts";
import type { FrontEnd } from "../model/front-end.ts";

/** The build gives each front end a file of its own, which only a worker with that runner's files reads. */
export async function openFrontEnd(settings: CompatSettings, root: string): Promise<FrontEnd> {
  return (await import("../compat/mocha/mod.ts")).createFrontEnd(settings, root);
}
