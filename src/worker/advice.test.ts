import assert from "node:assert/strict";
import { describe, it } from "specular";
import { adviceOn } from "./advice.ts";

describe("advice on a failure", () => {
  it("names the import of each missing name", () => {
    for (const name of ["assertEquals", "describe"])
      assert.equal(
        adviceOn({ type: "ReferenceError", message: `${name} is not defined` }, "."),
        `Add it to the file's imports: import { ${name} } from "specular";`,
      );
  });

  it("says what takes the place of counting assertions", () => {
    for (const method of ["assertions", "hasAssertions"])
      assert.match(
        adviceOn({ type: "TypeError", message: `expect.${method} is not a function` }, "."),
        /misses one that is never reached.*assertThrows.*count its calls/,
      );
  });
});
