// @ts-expect-error The package has no types.
import * as defineProperty from "@swc/helpers/_/_define_property";
// @ts-expect-error The package has no types.
import * as decorate from "@swc/helpers/_/_ts_decorate";
import { library } from "../../platform/host.ts";
import { applyStandardDecorators } from "./standard-decorators.ts";

/** Most class-based suites need these, and the runtime takes milliseconds to load one. */
const helpers = new Map<string, unknown>([
  ["@swc/helpers/_/_apply_decs_2311", { _: applyStandardDecorators }],
  ["@swc/helpers/_/_define_property", defineProperty],
  ["@swc/helpers/_/_ts_decorate", decorate],
]);

/** The module that swc's output would require from `path`. */
export function swcHelper(path: string): unknown {
  if (!helpers.has(path)) helpers.set(path, library(path));
  return helpers.get(path);
}
