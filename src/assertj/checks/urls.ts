import { Checks, type Nullable } from "../core/checks.ts";

const DEFAULT_PORTS: Readonly<Record<string, number>> = {
  "ftp:": 21,
  "http:": 80,
  "https:": 443,
  "ws:": 80,
  "wss:": 443,
};

/** Java gives null for a part that is absent, and leaves out the mark before or after it. */
const part = (text: string, mark: RegExp): string | null => (text === "" ? null : text.replace(mark, ""));

function decoded(text: string): string {
  return text.replace(/(%[\da-f]{2})+/gi, (run) => new URLSearchParams(`=${run}`).get("") as string);
}

/** The checks of a URL, which stands for Java's `URL` and `URI`. A part may be written with or without its escapes. */
export class UrlChecks extends Checks<URL> {
  /** The protocol is this one, without its colon. */
  hasProtocol(expected: string): this {
    return this.#has("protocol", part(this.value.protocol, /:$/), expected);
  }

  /** The same as `hasProtocol`. */
  hasScheme(expected: string): this {
    return this.hasProtocol(expected);
  }

  /** The host, without its port, is this one. */
  hasHost(expected: string): this {
    return this.#has("host", this.value.hostname || null, expected);
  }

  /** The URL has no host. */
  hasNoHost(): this {
    return this.#has("host", this.value.hostname || null, null);
  }

  /** The port is this one. A URL drops its protocol's default port, so that counts as given. */
  hasPort(expected: number): this {
    const isDefault = this.value.port === "" && DEFAULT_PORTS[this.value.protocol] === expected;
    return isDefault ? this : this.ensurePart("the port", Number(this.value.port || -1), expected);
  }

  /** The URL has no port other than its protocol's default. */
  hasNoPort(): this {
    return this.#has("port", this.value.port || null, null);
  }

  /** The user, host and port together are these. */
  hasAuthority(expected: Nullable<string>): this {
    return this.#has("authority", [this.#userInfo(), this.value.host].filter(Boolean).join("@") || null, expected);
  }

  /** The user and password, joined by a colon, are these. */
  hasUserInfo(expected: Nullable<string>): this {
    return this.#has("user", this.#userInfo(), expected);
  }

  /** The URL names no user. */
  hasNoUserInfo(): this {
    return this.hasUserInfo(null);
  }

  /** The path is this one. A URL writes an empty path as "/", so the two count as equal. */
  hasPath(expected: Nullable<string>): this {
    return this.#has("path", this.value.pathname || null, expected === "" ? "/" : expected);
  }

  /** The path is empty or "/". */
  hasNoPath(): this {
    return this.#has("path", this.value.pathname.replace(/^\/$/, "") || null, null);
  }

  /** The query, without its "?", is this one. */
  hasQuery(expected: Nullable<string>): this {
    return this.#has("query", part(this.value.search, /^\?/), expected);
  }

  /** The URL has no query. */
  hasNoQuery(): this {
    return this.hasQuery(null);
  }

  /** The fragment, without its "#", is this one. */
  hasFragment(expected: Nullable<string>): this {
    return this.#has("fragment", part(this.value.hash, /^#/), expected);
  }

  /** The URL has no fragment. */
  hasNoFragment(): this {
    return this.hasFragment(null);
  }

  /** The same as `hasFragment`. */
  hasAnchor(expected: Nullable<string>): this {
    return this.hasFragment(expected);
  }

  /** The same as `hasNoFragment`. */
  hasNoAnchor(): this {
    return this.hasNoFragment();
  }

  /** The query has the parameter, with this value if you give one. Null stands for no value. */
  hasParameter(name: string, ...value: [Nullable<string>?]): this {
    return this.ensure(this.#holds(name, value), "did not have the parameter", [name, ...value].join("="));
  }

  /** The opposite of `hasParameter`. */
  hasNoParameter(name: string, ...value: [Nullable<string>?]): this {
    return this.ensure(!this.#holds(name, value), "had the parameter", [name, ...value].join("="));
  }

  /** The query has no parameters. */
  hasNoParameters(): this {
    return this.hasNoQuery();
  }

  /** The two URLs differ at most in the order of their parameters. */
  isEqualToWithSortedQueryParameters(expected: URL): this {
    const [ours, theirs] = [this.value, expected].map((given) => {
      const url = new URL(given);
      url.search = url.search.slice(1).split("&").sort().join("&");
      return url.href;
    });
    return this.ensurePart("the sorted form", ours, theirs);
  }

  #userInfo(): string | null {
    return [this.value.username, this.value.password].filter(Boolean).join(":") || null;
  }

  #holds(name: string, value: [Nullable<string>?]): boolean {
    return this.value.searchParams.getAll(name).some((own) => value.length === 0 || own === (value[0] ?? ""));
  }

  #has(noun: string, actual: string | null, expected: Nullable<string>): this {
    return actual !== null && decoded(actual) === expected ? this : this.ensurePart(`the ${noun}`, actual, expected);
  }
}
