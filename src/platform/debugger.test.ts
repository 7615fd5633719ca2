import { assertEquals, it } from "specular";
import { requestIn, withoutInspectFlags } from "./debugger.ts";

it("reads the address in the runtime's flags for a debugger", () => {
  const rows = [
    ["--inspect", "127.0.0.1", 9229, false],
    ["--no-warnings --inspect-brk=9300", "127.0.0.1", 9300, true],
    ['"--inspect=0.0.0.0:0"', "0.0.0.0", 0, false],
    ["--inspect-wait=[::1]:5", "::1", 5, true],
    ["--inspect=localhost", "localhost", 9229, false],
    ["--inspect-port 7 --inspect", "127.0.0.1", 7, false],
  ];
  for (const [flags, host, port, insists] of rows) assertEquals({ host, port, insists }, requestIn(flags));
  for (const flags of ["", "--inspect-port=7", "--inspect-publish-uid=http", "--require /a/--inspect"])
    assertEquals(undefined, requestIn(flags));
});

it("takes only those flags out of NODE_OPTIONS", () => {
  const others = '--require "/a b/c.js" --inspect-publish-uid=http';
  assertEquals(others, withoutInspectFlags(`--inspect-brk=1 ${others} --inspect-port 2 --inspect`));
});
