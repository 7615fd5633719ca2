export { fail } from "../assert/mod.ts";
export { be } from "../matchers/mod.ts";
