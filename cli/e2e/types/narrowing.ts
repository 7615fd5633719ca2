import { assertFalse, assertNull, assertTrue } from "specular";
import * as junit from "specular/junit";
import * as jupiter from "specular/jupiter";
import * as testng from "specular/testng";

declare function find(): string | undefined;

export function narrows(a = find(), b = find(), c = find(), d = find(), e = find(), f = find(), g = find()): string[] {
  assertTrue(a !== undefined);
  junit.assertTrue("found", b !== undefined);
  jupiter.assertTrue(c !== undefined, () => "found");
  testng.assertTrue(typeof d === "string", "found");
  junit.assumeTrue(e !== undefined);
  jupiter.assumeTrue(f !== undefined);
  testng.assertNotNull(g, "found");
  return [a, b, c, d, e, f, g];
}

export function narrowsOnTheClass(a = find(), b = find(), c = find(), d = find(), e = find()): string[] {
  junit.Assert.assertTrue(a !== undefined);
  jupiter.Assertions.assertTrue(b !== undefined);
  testng.Assert.assertTrue(c !== undefined);
  junit.Assert.assertNotNull(d);
  jupiter.Assertions.assertNotNull(e);
  return [a, b, c, d, e];
}

export function staysCallableWhenDestructured(): Promise<void> {
  const [{ assertTrue: first }, { assumeTrue }] = [junit.Assert, junit.Assume];
  const [{ assertTrue: second }, { assertTrue: third }] = [jupiter.Assertions, testng.Assert];
  first("found", find() === "a");
  assumeTrue(find() === "a");
  second(find() === "a", "found");
  third(find() === "a");
  return second(async () => true);
}

// These assertions are followed by a change, which TypeScript cannot see. Narrowing would make the rest an error.
export function leavesRoomForChange(door: { isOpen: boolean; key: string | null; open(): void }, name = find()): void {
  assertFalse(door.isOpen);
  assertNull(door.key);
  door.open();
  assertTrue(door.isOpen === true && door.key?.length === 1);
  new testng.SoftAssert().assertTrue(name !== undefined);
  // @ts-expect-error a soft assertion lets the test go on
  name satisfies string;
}

class Money {
  private constructor(readonly cents: number) {}
}

jupiter.assertInstanceOf(Money, {}).cents satisfies number;
// @ts-expect-error it is a Money
jupiter.assertInstanceOf(Money, {}).length;
