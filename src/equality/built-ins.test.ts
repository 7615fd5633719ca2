import assert from "node:assert/strict";
import { AsyncLocalStorage } from "node:async_hooks";
import { Buffer } from "node:buffer";
import nodeCrypto from "node:crypto";
import { EventEmitter } from "node:events";
import { BlockList, SocketAddress } from "node:net";
import { Readable } from "node:stream";
import { isDeepStrictEqual, MIMEType } from "node:util";
import { runInNewContext, Script } from "node:vm";
import { describe, it } from "specular";
import { warningsOf } from "../model/test-support.ts";
import { Prng } from "../util/prng.ts";
import { areEqual } from "./are-equal.ts";
import { firstDifference } from "./difference.ts";
import { hashOf } from "./hash.ts";
import { pretty } from "./pretty.ts";

const TYPED_ARRAYS = Object.getOwnPropertyNames(globalThis).filter((name) =>
  /^(Big)?(Int|Uint|Float)\d+\w*Array$/.test(name),
);
const typed = (name, length, n) => new globalThis[name](length).fill(name.startsWith("Big") ? BigInt(n) : n, -1);
const post = (body) => new Request("https://example.com/", { method: "POST", body });
const also = (value, change) => {
  change(value);
  return value;
};
const aesKey = (n, extractable) =>
  crypto.subtle.importKey("raw", new Uint8Array(16).fill(n), "AES-GCM", extractable, ["encrypt"]);
const edKey = (n) =>
  nodeCrypto.createPrivateKey({
    key: Buffer.concat([Buffer.from("302e020100300506032b657004220420", "hex"), Buffer.alloc(32, n)]),
    format: "der",
    type: "pkcs8",
  });
const CERTIFICATE =
  "MIHmMIGZAhQ8Zhc+Zbkt+OIEZ/PTkztHEx1JKzAFBgMrZXAwFjEUMBIGA1UEAwwLZXhhbXBsZS5jb20wHhcNMjYxMjI0MjAxNDU5WhcNMjYxMjI1MjAxNDU5WjAWMRQwEgYDVQQDDAtleGFtcGxlLmNvbTAqMAUGAytlcAMhAMZrcsdXndeup7T0zvih4a/mXj8kbIxv2dE9P5iRai55MAUGAytlcANBAJHR8UIKaRVfDv70DgF7Y3hDLHIDmx8crTFfE4sTTDf6quMfSC3KqwXzqxHjkyXCUhzLo592pK4bBHp+A0feAQc=";
// The last byte belongs to the signature.
const certificate = (n) => new nodeCrypto.X509Certificate(Buffer.from(CERTIFICATE, "base64").fill(n, 232));

// Each builder makes equal values from equal numbers, and different values from 1 and 2.

/** `isDeepStrictEqual` gives the same results for these, on every runtime. */
const AS_IN_NODE = {
  ...Object.fromEntries(TYPED_ARRAYS.map((name) => [name, (n) => typed(name, 3, n)])),
  ...Object.fromEntries(TYPED_ARRAYS.map((name) => [`a long ${name}`, (n) => typed(name, 20_001, n)])),
  "a pooled Buffer": (n) => Buffer.from(`tea ${n}`),
  "a part of a Buffer": (n) => Buffer.from([Math.random() * 255, n]).subarray(1),
  ArrayBuffer: (n) => Uint8Array.of(n).buffer,
  SharedArrayBuffer: (n) => new Uint8Array(new SharedArrayBuffer(1)).fill(n).buffer,
  DataView: (n) => new DataView(Uint8Array.of(0, n).buffer, 1),
  Date: (n) => new Date(n),
  RegExp: (n) => new RegExp(`${n}`),
  Map: (n) => new Map([[{ n }, 0]]),
  Set: (n) => new Set([[n]]),
  "a boxed number": (n) => Object(n),
  "a boxed string": (n) => Object(`${n}`),
  "a boxed boolean": (n) => Object(n === 1),
  "a boxed bigint": (n) => Object(BigInt(n)),
  "a boxed symbol": (n) => Object(Symbol.for(`${n}`)),
  "an error's message": (n) => new RangeError(`${n}`),
  "an error's cause": (n) => new Error("x", { cause: [n] }),
  AggregateError: (n) => new AggregateError([new Error(`${n}`)]),
  URL: (n) => new URL(`https://example.com/?${n}`),
  "a secret KeyObject": (n) => nodeCrypto.createSecretKey(Buffer.alloc(8, n)),
  EventEmitter: (n) => new EventEmitter().setMaxListeners(n),
  "another realm's values": runInNewContext("(n) => [new Map([[0, new Date(0)]]), new Uint8Array(100).fill(n, 99)]"),
};

/** Our first documented difference: on some runtime, `isDeepStrictEqual` misses this content or sees internals. */
const BY_CONTENT = {
  "a private KeyObject": edKey,
  "a public KeyObject": (n) => nodeCrypto.createPublicKey(edKey(n)),
  CryptoKey: (n) => aesKey(n, true),
  "a CryptoKey that is not extractable": (n) => aesKey(n, false),
  X509Certificate: certificate,
  DOMException: (n) => new DOMException(`${n}`, "AbortError"),
  URLSearchParams: (n) => new URLSearchParams({ n }),
  Headers: (n) => new Headers({ n }),
  FormData: (n) => also(new FormData(), (form) => form.append("f", new File([`${n}`], "f", { lastModified: 0 }))),
  "a Blob's bytes": (n) => new Blob(["a", new Blob([`${n}`])]),
  "a Blob's type": (n) => new Blob([], { type: `text/${n}` }),
  "a File's bytes": (n) => new File([`${n}`], "a", { lastModified: 0 }),
  "a File's name": (n) => new File(["a"], `${n}`, { lastModified: 0 }),
  "a File's time": (n) => new File(["a"], "a", { lastModified: n }),
  "a Request's URL": (n) => new Request(`https://example.com/${n}`),
  "a Request's text": (n) => post(`${n}`),
  "a Request's bytes": (n) => post(Uint8Array.of(255, n)),
  "a Request's query": (n) => post(new URLSearchParams({ n })),
  "a Response's status": (n) => new Response(null, { status: 200 + n }),
  "a Response's headers": (n) => new Response("", { headers: { n } }),
  "a Response's JSON": (n) => Response.json({ n }),
  "a Response's Blob": (n) => new Response(new Blob([`${n}`])),
  WeakRef: (n) => new WeakRef([Math, JSON][n - 1]),
  "an aborted signal": (n) => AbortSignal.abort([n]),
  "an aborted controller": (n) => also(new AbortController(), (controller) => controller.abort(n)),
  "an Event's type": (n) => new Event(`${n}`),
  "an Event's state": (n) => also(new Event("a", { cancelable: true }), (event) => n === 1 && event.preventDefault()),
  CustomEvent: (n) => new CustomEvent("a", { detail: { n } }),
  MessageEvent: (n) => new MessageEvent("a", { data: { n } }),
  "Intl.Locale": (n) => new Intl.Locale(`en-US-u-ms-${["metric", "ussystem"][n - 1]}`),
  ...Object.fromEntries(
    Object.getOwnPropertyNames(Intl)
      .filter((name) => Intl[name].prototype?.resolvedOptions)
      .map((name) => [
        `Intl.${name}`,
        (n) => new Intl[name](["en", "de"][n - 1], name === "DisplayNames" ? { type: "region" } : {}),
      ]),
  ),
  "a formatter's options": (n) => new Intl.NumberFormat("en", { maximumFractionDigits: n }),
  TextDecoder: (n) => new TextDecoder("utf-8", { fatal: n === 1 }),
  MIMEType: (n) => new MIMEType(`text/plain;n=${n}`),
  MIMEParams: (n) => new MIMEType(`text/plain;n=${n}`).params,
  BlockList: (n) => also(new BlockList(), (list) => list.addAddress(`192.0.2.${n}`)),
  SocketAddress: (n) => new SocketAddress({ port: n }),
  PerformanceMark: (n) => new PerformanceMark("a", { startTime: 0, detail: n }),
  CountQueuingStrategy: (n) => new CountQueuingStrategy({ highWaterMark: n }),
  "WebAssembly.Global": (n) => new WebAssembly.Global({ value: "i32" }, n),
  "WebAssembly.Memory": (n) =>
    also(new WebAssembly.Memory({ initial: 1 }), ({ buffer }) => new Uint8Array(buffer).fill(n, -1)),
  ...(globalThis.URLPattern && { URLPattern: (n) => new URLPattern({ pathname: `/${n}` }) }),
  ...(globalThis.CloseEvent && { CloseEvent: (n) => new CloseEvent("close", { code: n }) }),
  ...(globalThis.ErrorEvent && { ErrorEvent: (n) => new ErrorEvent("error", { message: `${n}` }) }),
  ...(globalThis.DOMPoint && { DOMPoint: (n) => new DOMPoint(0, n), DOMRect: (n) => new DOMRect(0, 0, n) }),
  ...(globalThis.ImageData && { ImageData: (n) => new ImageData(Uint8ClampedArray.of(0, 0, 0, n), 1) }),
  ...(globalThis.Temporal && {
    "Temporal.Instant": (n) => new Temporal.Instant(BigInt(n)),
    "Temporal.Duration": (n) => Temporal.Duration.from(["PT1H", "PT60M"][n - 1]),
    "Temporal.PlainDate": (n) => new Temporal.PlainDate(2026, 1, n),
    "Temporal.PlainTime": (n) => new Temporal.PlainTime(n),
    "Temporal.PlainDateTime": (n) => new Temporal.PlainDateTime(2026, 1, 1, n),
    "Temporal.PlainYearMonth": (n) => new Temporal.PlainYearMonth(2026, n),
    "Temporal.PlainMonthDay": (n) => new Temporal.PlainMonthDay(1, n),
    "Temporal.ZonedDateTime": (n) => new Temporal.ZonedDateTime(0n, ["Europe/Oslo", "Europe/Rome"][n - 1]),
  }),
};

/** Our second documented difference: these hide their content, so each is equal only to itself. */
const BY_IDENTITY = {
  Promise: () => Promise.resolve(1),
  WeakMap: () => new WeakMap(),
  WeakSet: () => new WeakSet(),
  FinalizationRegistry: () => new FinalizationRegistry(Object),
  "an array's iterator": () => [1].values(),
  "a Map's iterator": () => new Map([[1, 1]]).entries(),
  "an iterator of Headers": () => new Headers({ a: "1" }).keys(),
  "an iterator of URLSearchParams": () => new URLSearchParams("a=1").keys(),
  "a generator": function* () {},
  "an async generator": async function* () {},
  "the segments of a text": () => new Intl.Segmenter().segment("a"),
  ReadableStream: () => new ReadableStream(),
  "a stream's reader": () => new ReadableStream().getReader(),
  WritableStream: () => new WritableStream(),
  TransformStream: () => new TransformStream(),
  TextEncoderStream: () => new TextEncoderStream(),
  "a stream of Node with a source": () => Readable.from([1]),
  "a Response made from a stream": () => new Response(new ReadableStream()),
  "a Response that was read": () => also(new Response("a"), (response) => response.text()),
  "a signal that is not aborted": () => new AbortController().signal,
  "a controller that is not aborted": () => new AbortController(),
  Hash: () => nodeCrypto.createHash("sha256"),
  Hmac: () => nodeCrypto.createHmac("sha256", "key"),
  Cipheriv: () => nodeCrypto.createCipheriv("aes-128-ecb", Buffer.alloc(16), null),
  ECDH: () => nodeCrypto.createECDH("prime256v1"),
  Script: () => new Script("1"),
  AsyncLocalStorage: () => new AsyncLocalStorage(),
  "WebAssembly.Table": () => new WebAssembly.Table({ initial: 1, element: "anyfunc" }),
  ...(globalThis.DisposableStack && { DisposableStack: () => new DisposableStack() }),
};

describe("A built-in", () => {
  for (const [name, build] of Object.entries({ ...AS_IN_NODE, ...BY_CONTENT }))
    it(`is compared by its content: ${name}`, async () => {
      const [one, twin, two] = [await build(1), await build(1), await build(2)];
      const warnings = warningsOf(() => {
        assert.equal(firstDifference(one, twin), undefined);
        assert.deepEqual([areEqual(twin, one), areEqual(one, two), areEqual(two, one)], [true, false, false]);
        assert.ok(areEqual(new Set([one, two]), new Set([two, twin])));
      });
      assert.deepEqual([warnings, hashOf(one)], [[], hashOf(twin)]);
      assert.doesNotMatch(pretty(one), /unreadable/);
    });

  for (const [name, build] of Object.entries(BY_IDENTITY))
    it(`is equal only to itself: ${name}`, () => {
      const value = build();
      assert.deepEqual([areEqual([value], [value]), areEqual([value], [build()])], [true, false]);
    });

  it("gets the verdict of isDeepStrictEqual inside generated values, unless it is a listed difference", async () => {
    const random = new Prng(13, 0);
    const builders = Object.entries({ ...AS_IN_NODE, ...BY_CONTENT }).filter(([name]) => !name.startsWith("a long"));
    const containers = [
      (a, b) => [a, b],
      (a, b) => ({ a, b }),
      (a, b) => new Map([[[a], b]]),
      (a, b) => new Set([[a], { b }]),
    ];
    const verdicts = { true: 0, false: 0 };
    for (let round = 0; round < 400; round++) {
      const contain = random.oneOf(containers);
      const leaves = Array.from({ length: 4 }, () => {
        const left = [random.oneOf(builders), 1 + random.below(2)];
        return [
          left,
          [left, left, left, left, left, left, [left[0], 3 - left[1]], [random.oneOf(builders), 1]][random.below(8)],
        ];
      });
      // For the oracle, a listed difference is replaced by a description of its content.
      const side = async (at, forOracle) => {
        const make = ([[name, build], n]) => (forOracle && name in BY_CONTENT ? { name, n } : build(n));
        const [a, b, c, d] = await Promise.all(leaves.map((pair) => make(pair[at])));
        return contain(contain(a, b), contain(c, d));
      };
      const verdict = areEqual(await side(0, false), await side(1, false));
      const names = JSON.stringify(leaves.map((pair) => pair.map(([[name], n]) => `${name} ${n}`)));
      assert.equal(verdict, isDeepStrictEqual(await side(0, true), await side(1, true)), names);
      verdicts[verdict]++;
    }
    assert.ok(verdicts.true > 80 && verdicts.false > 80, JSON.stringify(verdicts));
  });

  it("is not used up by comparing or printing", async () => {
    const [response, iterator] = [new Response("tea"), [1, 2].values()];
    assert.deepEqual([areEqual(response, new Response("tea")), areEqual(iterator, [1, 2].values())], [true, false]);
    pretty([response, iterator]);
    assert.deepEqual([await response.text(), ...iterator], ["tea", 1, 2]);
  });

  it("is named where it differs", () => {
    const path = (build) => firstDifference(build(1), build(2)).path;
    const names = ["a Blob's bytes", "a Response's JSON", "a formatter's options", "CustomEvent"];
    assert.deepEqual(
      names.map((name) => path(BY_CONTENT[name])),
      ["bytes()[1]", "text()", "resolvedOptions().maximumFractionDigits", "detail.n"],
    );
    assert.equal(pretty(new Blob(["a"], { type: "a/b" })), 'Blob { type: "a/b", size: 1 }');
  });

  it("is not confused with a class of the same name", () => {
    class Hash {
      digits = 1;
    }
    class Event {
      place = "Oslo";
    }
    assert.ok(areEqual([new Hash(), new Event()], [new Hash(), new Event()]));
  });
});

describe("Long binary data", () => {
  it("differs at the first byte that does, wherever that lies", () => {
    const random = new Prng(7, 0);
    const left = Buffer.alloc(300_001, 1).subarray(1);
    for (const at of [0, 16_383, 16_384, 49_152, 299_999, ...Array.from({ length: 20 }, () => random.below(300_000))])
      assert.equal(firstDifference(left, Buffer.from(left).fill(2, at)).path, `[${at}]`);
    assert.equal(firstDifference(left, left.subarray(1)).path, "[299999]");
  });

  it("is compared by number where the bytes differ", () => {
    const zeros = () => new Float64Array(5000);
    assert.ok(areEqual(zeros(), zeros().fill(-0, 4000)));
    assert.equal(firstDifference(zeros(), zeros().fill(-0, 4000).fill(1, 4500)).path, "[4500]");
  });
});
