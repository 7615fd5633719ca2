import { resolve } from "node:path";
import { assertEquals, it } from "specular";
import { readTscOutput } from "./tsc-output.ts";

it("reads tsc's errors and which file imports which", () => {
  const output = `error TS2688: Cannot find type definition file for 'jest'.
  The file is in the program because:
a (1).ts(2,7): error TS2322: Type 'A' is not assignable to type 'B'.
  Types of property 'x' are incompatible.
../it's.ts
   Imported via "../it's.js" from file 'a (1).ts' with packageId 'lib/it.ts@1.0.0'
a (1).ts
   Part of 'files' list in tsconfig.json
`;
  const [a, b] = [resolve("/p/a (1).ts"), resolve("/it's.ts")];
  for (const text of [output, output.replaceAll("\n", "\r\n")]) {
    const { problems, imports } = readTscOutput(text, "/p");
    assertEquals(
      [
        [undefined, undefined, "  The file is in the program because:"],
        [a, [2, 7], "  Types of property 'x' are incompatible."],
      ],
      problems.map(({ file, at, text }) => [file, at, text.split("\n")[1]]),
    );
    assertEquals({ [a]: [b], [b]: [] }, Object.fromEntries(imports));
  }
});
