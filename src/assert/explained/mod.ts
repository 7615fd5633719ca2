export { assert, assume } from "./assert.ts";
