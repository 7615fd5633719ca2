export { fail } from "../assert/mod.ts";
export { assertThat, not } from "../matchers/mod.ts";
