import assert from "node:assert/strict";
import { describe, it } from "specular";
import { withFiles } from "../platform/test-support.ts";
import { invocationsIn } from "./invocations.ts";

const FILES = { "t/a.js": "", "t/x/b.js": "", "t/x/y/c.js": "", ".env": "A=plain", "ci.env": "A='from ci'" };

/** cmd expands no pattern. */
const EXPANDED = process.platform === "win32" ? "t/**/*.js" : "t/x/b.js";

/** Each start of Mocha as its variables, the flags of Node and its own words. */
const starts = (scripts) =>
  withFiles(FILES, async (folder) =>
    invocationsIn(folder, scripts).main.map(({ env, nodeWords, words }) =>
      [...Object.entries(env).map((pair) => pair.join("=")), ...nodeWords, "mocha", ...words].join(" "),
    ),
  );

describe("The test script", () => {
  for (const [test, ...wanted] of [
    ["mocha 't/**/*.js' \"t/*.js\" t/**/*.js none/*.js", `mocha t/**/*.js t/*.js ${EXPANDED} none/*.js`],
    ["eslint . && nyc --reporter=lcov -r text mocha -b > log.txt 2>&1 | tee all", "mocha -b"],
    ["standard --env mocha && rimraf mocha; npx -p mocha mocha@10 t", "mocha t"],
    ["A=1 c8 env B='x y' ./node_modules/.bin/_mocha", "A=1 B=x y mocha"],
    ['cross-env J={\\\\\\"a\\\\\\":1} K=\'{ "a": 1 }\' mocha', 'J={"a":1} K={ "a": 1 } mocha'],
    ["export A=1 && mocha a && B=2 mocha b", "A=1 mocha a", "A=1 B=2 mocha b"],
    ["node --expose-gc node_modules/mocha/bin/mocha.js t", "--expose-gc mocha t"],
    ["istanbul cover _mocha --report lcov -- -u tdd", "mocha -u tdd"],
    [
      "ts-mocha -p t.json --paths -t 5",
      "TS_NODE_TRANSPILE_ONLY=true TS_NODE_PROJECT=t.json --require ts-node/register mocha -t 5",
    ],
    ["sh -c 'A=1 mocha t'", "A=1 mocha t"],
    ["mocha -t $" + "{SPECULAR_UNSET:-5} $SPECULAR_UNSET", "mocha -t 5"],
    ["dotenv -e ci.env -- mocha && dotenv mocha", "A=from ci mocha", "A=plain mocha"],
    ["A=1 npm run -s test:a --silent -- -t 5", "A=1 mocha a -t 5"],
    ["yarn test:a -b && pnpm run test:b && npm test", "mocha a -b", "mocha b"],
    ["run-s lint test:*", "mocha a", "mocha b"],
  ]) {
    it(test, async () => assert.deepEqual(await starts({ test, "test:a": "mocha a", "test:b": "mocha b" }), wanted));
  }

  it("gives way to the script for unit tests, then to any test script, if it does not start Mocha", async () => {
    const scripts = { test: "gulp mocha", docs: "mocha d", "test:watch": "mocha -w", "test-e2e": "mocha e" };
    assert.deepEqual(await starts({ ...scripts, "test-unit": "mocha u" }), ["mocha u"]);
    assert.deepEqual(await starts(scripts), ["mocha e"]);
    assert.deepEqual(await starts({ test: 7, build: "echo mocha" }), ["mocha"]);
  });
});
