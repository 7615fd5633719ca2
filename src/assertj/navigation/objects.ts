import { requireBlock } from "../../assert/block.ts";
import { pretty } from "../../equality/pretty.ts";
import { CharacterChecks } from "../checks/characters.ts";
import { FileChecks } from "../checks/files.ts";
import { InstanceChecks } from "../checks/instances.ts";
import { sizeOf } from "../checks/sizes.ts";
import type { ChainState } from "../core/state.ts";
import { stringOf } from "../java/text.ts";
import { RecursiveOptions } from "../recursive/configuration.ts";
import { InstanceOfAssertFactory } from "../values/factory.ts";
import { bytesOf, contentOf, decode, hexOf } from "../values/files.ts";
import { fileSystem } from "../values/node-modules.ts";
import { type Extractor, extractEach, extractTuples, type Factory, labelOf, Navigation } from "./navigation.ts";

export class ObjectNavigation extends Navigation<unknown> {
  extracting(...given: (Extractor | Factory)[]): unknown {
    this.ensureNotNull();
    const factory = given.at(-1) instanceof InstanceOfAssertFactory ? (given.pop() as Factory) : undefined;
    const extractors = given as Extractor[];
    const [value] =
      extractors.length === 1
        ? extractEach([this.value], extractors[0] as Extractor)
        : extractTuples([this.value], extractors);
    return this.to(value, labelOf(extractors), factory);
  }

  asString(): unknown {
    return this.ensureNotNull().to(stringOf(this.value));
  }

  usingRecursiveComparison(): ChainState {
    return this.#recursively("comparison");
  }

  usingRecursiveAssertion(): ChainState {
    return this.#recursively("assertion");
  }

  /** An `Optional`'s. An empty one stays empty. */
  map(mapper: (value: unknown) => unknown): unknown {
    requireBlock("map(…)", mapper);
    this.ensure(this.value !== null, "was not a collection or an optional");
    return this.to(this.value === undefined ? undefined : (mapper(this.value) ?? undefined));
  }

  flatMap(mapper: (value: unknown) => unknown): unknown {
    return this.map(mapper);
  }

  #recursively(use: "comparison" | "assertion"): ChainState {
    const next = this.state.next(this.value);
    next.recursion = { use, options: new RecursiveOptions() };
    return next;
  }
}

/** Each of these asserts something on the way. */
export class CastNavigation extends Navigation<unknown> {
  asInstanceOf(factory: Factory): unknown {
    return this.to(this.value, undefined, factory ?? null);
  }

  asList(): unknown {
    new InstanceChecks(this.state).isInstanceOf(Array);
    return this.to(this.value);
  }

  get(factory?: Factory): unknown {
    return this.ensureNotNull().to(this.value, undefined, factory);
  }
}

export class SizeNavigation extends Navigation<unknown> {
  size(): ChainState {
    return this.withReturn(sizeOf(this.value), "size");
  }
}

/** Leads back from `size()`. */
export class ReturnNavigation extends Navigation<unknown> {
  returnToIterable(): ChainState {
    return this.state.previous as ChainState;
  }

  returnToMap(): ChainState {
    return this.returnToIterable();
  }

  returnToFile(): ChainState {
    return this.returnToIterable();
  }

  returnToPath(): ChainState {
    return this.returnToIterable();
  }

  returnToInitialThrowable(): ChainState {
    return this.returnToIterable();
  }
}

export class StringNavigation extends Navigation<string> {
  asBoolean(): unknown {
    return this.to(this.value.toLowerCase() === "true");
  }

  asByte(): unknown {
    return this.to(Number(this.#whole(8)));
  }

  asShort(): unknown {
    return this.to(Number(this.#whole(16)));
  }

  asInt(): unknown {
    return this.to(Number(this.#whole(32)));
  }

  asLong(): unknown {
    const value = this.#whole(64);
    return this.to(Number.isSafeInteger(Number(value)) ? Number(value) : value);
  }

  asDouble(): unknown {
    const [, digits] =
      /^\s*([-+]?(?:NaN|Infinity|(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?))[dDfF]?\s*$/.exec(this.value) ?? [];
    return this.ensure(digits !== undefined, "was not a number").to(Number(digits));
  }

  asFloat(): unknown {
    return this.asDouble();
  }

  asBase64Decoded(): unknown {
    new CharacterChecks(this.state).isBase64();
    return this.to(Uint8Array.from(atob(this.value), (character) => character.charCodeAt(0)));
  }

  decodedAsBase64(): unknown {
    return this.asBase64Decoded();
  }

  bytes(): unknown {
    return this.to(new TextEncoder().encode(this.value));
  }

  #whole(bits: number): bigint {
    this.ensure(/^[-+]?\d+$/.test(this.value), "was not a whole number");
    const value = BigInt(this.value);
    this.ensure(BigInt.asIntN(bits, value) === value, `did not fit in ${bits} bits`);
    return value;
  }
}

export class BytesNavigation extends Navigation<Uint8Array | Int8Array> {
  asString(charset?: string): unknown {
    return this.to(decode(this.value, charset));
  }

  asHexString(): unknown {
    return this.to(hexOf(this.value));
  }

  asBase64Encoded(): unknown {
    return this.to(btoa(decode(this.value, "latin1")));
  }

  encodedAsBase64(): unknown {
    return this.asBase64Encoded();
  }
}

export class FileNavigation extends Navigation<URL> {
  content(charset = this.state.charset): unknown {
    new FileChecks(this.state).isFile();
    return this.to(contentOf(this.value, charset), pretty(this.value));
  }

  binaryContent(): unknown {
    new FileChecks(this.state).isFile();
    return this.to(bytesOf(this.value), pretty(this.value));
  }

  size(): ChainState {
    new FileChecks(this.state).isFile();
    return this.withReturn(fileSystem().statSync(this.value).size, `size of ${pretty(this.value)}`);
  }
}
