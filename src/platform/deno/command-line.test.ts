import { assertEquals, test } from "specular";
import { splitWindowsLine } from "./arguments.ts";
import { parseCommandLine, wordOf } from "./command-line.ts";

function parsed(line: string, ...scriptArguments: string[]) {
  const result = parseCommandLine(line.split(" "), scriptArguments);
  return result && [result.subcommand, ...result.flags.map(wordOf), result.script].join(" ");
}

test("spells out short flags, clusters and values in the next word", () => {
  assertEquals("run --allow-read --allow-env=A,B a.ts", parsed("deno run -RE=A,B a.ts"));
  assertEquals("run -A --config=x.json --seed=1 a.ts", parsed("deno run -Ac x.json --seed 1 a.ts"));
  assertEquals("run --config=x.json --allow-read=data a.ts", parsed("deno run -cx.json -Rdata a.ts"));
  assertEquals("run --lock --permission-set a.ts", parsed("deno run --lock -P a.ts"));
});

test("finds the script with any subcommand or none", () => {
  assertEquals("run -A a.ts", parsed("deno -A a.ts"));
  assertEquals("run --quiet -A a.ts", parsed("deno -q run -A -- a.ts"));
  assertEquals("x --package=npm:a b", parsed("deno x -p npm:a b"));
  assertEquals("test --allow-read --deny-env ", parsed("deno test -R a.ts --deny-env -- -A"));
});

test("takes no argument of the script for a flag", () => {
  assertEquals("run --allow-read a.ts", parsed("deno run -R a.ts -A --config x", "-A", "--config", "x"));
});

test("gives up on words that do not fit the script's arguments", () => {
  assertEquals(undefined, parsed("renamed", "src"));
  assertEquals(undefined, parsed("deno run --future value --deny-read a.ts src", "src"));
});

test("splits a Windows command line as the C runtime does", () => {
  const split = (line: string) => splitWindowsLine(`"C:\\my tools\\deno.exe" ${line}`);
  assertEquals(["C:\\my tools\\deno.exe", "a b c", "d", ""], split('"a b c"  d ""'));
  assertEquals(['ab"c', "\\", "d"], split(String.raw`"ab\"c" "\\" d`).slice(1));
  assertEquals(["a\\\\\\b", "de fg", "h"], split(String.raw`a\\\b d"e f"g h`).slice(1));
  assertEquals(['a\\"b', "c"], split(String.raw`a\\\"b c`).slice(1));
  assertEquals(["a\\\\b c", "d"], split(String.raw`a\\\\"b c" d`).slice(1));
  assertEquals(['ab" c d'], split('a"b"" c d').slice(1));
});
