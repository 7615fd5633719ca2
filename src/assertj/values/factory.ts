import { requireClass } from "../../assert/throws.ts";
import type { Type } from "../java/classes.ts";

/**
 * Tells `asInstanceOf` which class to check for, and which assertions follow. Make one for assertions of your own.
 * @example
 * class UrlAssert extends AbstractAssert<UrlAssert, URL> {
 *   isSecure() { return this.returns("https:", (url) => url.protocol); }
 * }
 * const LINK = new InstanceOfAssertFactory(URL, (url) => new UrlAssert(url));
 * assertThat([new URL("https://example.com")]).first(LINK).isSecure();
 */
export class InstanceOfAssertFactory<T, Assert> {
  /** @internal */
  readonly type: Type<T>;
  /** Makes the assertions. The built-in factories have none, and go on with the same chain. */
  readonly create: ((actual: never) => Assert) | undefined;
  /** @internal Whether `undefined` will do too. */
  isOptional = false;

  constructor(type: Type<T>, create?: (actual: T) => Assert) {
    requireClass("InstanceOfAssertFactory", type);
    this.type = type;
    this.create = create;
  }
}
