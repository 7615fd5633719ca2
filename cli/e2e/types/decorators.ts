import {
  After,
  AfterClass,
  assertEquals,
  Before,
  BeforeClass,
  DataProvider,
  Groups,
  Ignore,
  lazyRow,
  Only,
  RefSpec,
  Suite,
  Test,
} from "specular";

class StateError extends Error {
  constructor(readonly state: number) {
    super();
  }
}

@Suite({ name: "Artists", groups: ["music"] })
@Groups("a", "b")
export class Called {
  position = 1;

  @BeforeClass() static open() {}
  @AfterClass() static async close() {}
  @Before() up() {}
  @After() down() {}

  @DataProvider({ name: "names" }) names() {
    return [["Heart", 5], lazyRow((self) => [self.any.thing]), lazyRow((self: Called) => [self.position])];
  }

  @Test({ dataProvider: "names", groups: ["words"], dependsOnMethods: "other", priority: 1, retries: 2 })
  lengthOf(name: string, length: number) {
    assertEquals(length, name.length);
  }

  @Test({ dataProvider: [[1], [2]], expected: StateError, timeout: 5 }) other(_value: number) {}
  @Test({ dataProvider: async function* () {} }) @Ignore("later") generic<T>(_value: T) {}
  @Test() @Only() @Groups(["c"]) protected hidden() {}
}

@Suite
@Ignore
@Only
export abstract class Bare {
  @BeforeClass static open() {}
  @Before private async up() {}
  @DataProvider static *rows() {}
  @Test @Ignore @Only "has spaces"() {
    return this.up();
  }
}

export class Spec extends RefSpec {
  "when empty" = new (class extends RefSpec {})();
}

// @ts-expect-error: a test is a method
@Test
export class Misused {
  // @ts-expect-error: not on a field
  @Test field = 1;
  // @ts-expect-error: nor on one that holds a function
  @Test() arrow = () => {};
  // @ts-expect-error: nor on a getter
  @Test get getter() {
    return 1;
  }
  // @ts-expect-error: no such attribute
  @Test({ timeOut: 1 }) misspelt() {}
  // @ts-expect-error: a class is expected, not an instance
  @Test({ expected: new Error() }) instance() {}
  // @ts-expect-error: it goes on a class
  @Suite suite() {}
  // @ts-expect-error: it needs arguments
  @Groups groups() {}
  // @ts-expect-error: it takes none
  @Before("x") up() {}
}

// @ts-expect-error: an annotated instance is checked
lazyRow((self: Called) => [self.absent]);
