import assert from "node:assert/strict";
import { describe, it } from "specular";
import { javaAttributesIn } from "./java-habits.ts";
import { parse } from "./parse.ts";

const parsed = (text) => parse({ file: "/a.ts", text, format: "module" });

describe("A file in Java's syntax", () => {
  it.each([
    ["import static org.junit.Assert.*;", /import \{ Test \} from "specular"/],
    ['class A { @Test(groups = {"a", "b"}) m() {} }', /groups: \["a", "b"\]/],
    ['class A { @CsvSource({"a", "b"}) m() {} }', /square brackets/],
    ["class A { @Test public void adds() {} }", /adds\(\): void/],
    ["class A { adds() throws Exception {} }", /leave out "throws"/],
    ["try {} catch (IOException e) {}", /catch \(error\)/],
    ["assertThrows(Error, () -> parse());", /=>/],
    ["users.map(User::getName);", /arrow function/],
    ["for (String name : names) {}", /of items/],
    ["List<String> names = [];", /type follows the name/],
  ])("is told the TypeScript for %s", (text, advice) => assert.throws(() => parsed(text), advice));

  it("is told the object for attributes, but an assignment to a declared variable is left alone", () => {
    const mistakeIn = (text) => {
      const { program } = parsed(text);
      return javaAttributesIn(program.body.at(-1).body.body[0].decorators[0], program, text);
    };
    const type = "class A { @Test(expected = RangeError.class, timeout = 5) m() {} }";
    assert.match(mistakeIn(type), /Write @Test\(\{ expected: RangeError, timeout: 5 \}\)\./);
    assert.equal(mistakeIn(`let expected, timeout; ${type}`), undefined);
  });
});
