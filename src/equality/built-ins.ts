import { bytesOfBlob } from "./blob-bytes.ts";
import { nodeModule } from "./host.ts";
import { inspect } from "./inspector.ts";
import { isNative, sourceOf } from "./source-text.ts";

/** Where an object keeps its state. A "record" shows it through the `Parts` that its built-in class has. */
export type Kind =
  | "plain"
  | "instance"
  | "array"
  | "map"
  | "set"
  | "error"
  | "date"
  | "regexp"
  | "boxed"
  | "url"
  | "pairs"
  | "typedArray"
  | "buffer"
  | "dataView"
  | "record"
  | "opaque"
  | "mock";

/** Values by the name of the getter or the call, such as "deref()", that gives each. */
export type Parts = Readonly<Record<string, unknown>>;

export interface BuiltIn {
  readonly kind: Kind;
  /** The module that exports the class, if it is no global. */
  readonly module?: string;
  /** The getters and calls that show a record. */
  readonly parts?: readonly string[];
  /**
   * The rest of a record, which is slow to read or secret, and so is never hashed or printed. It returns `undefined`
   * if this object hides it.
   */
  readonly rest?: (value: never) => Parts | undefined;
}

function record(parts: string, more: Omit<BuiltIn, "kind" | "parts"> = {}): BuiltIn {
  return { kind: "record", parts: parts.split(" "), ...more };
}

function createTable(): Map<string, BuiltIn> {
  const each = (names: string, builtIn: BuiltIn) => names.split(/\s+/).map((name) => [name, builtIn] as const);
  const blob = { rest: (value: Blob) => bytesOfBlob(value) };
  const request = "method url headers cache credentials integrity keepalive mode redirect referrer referrerPolicy";
  return new Map([
    ["Object", { kind: "instance" }],
    ["Map", { kind: "map" }],
    ["Set", { kind: "set" }],
    ["Date", { kind: "date" }],
    ["RegExp", { kind: "regexp" }],
    ["URL", { kind: "url" }],
    ["DataView", { kind: "dataView" }],
    ...each("Error DOMException", { kind: "error" }),
    ...each("Number String Boolean BigInt Symbol", { kind: "boxed" }),
    ...each("URLSearchParams Headers FormData", { kind: "pairs" }),
    // A Buffer's own getters say where it lies in a pool, which is no part of its value.
    ...each("TypedArray Buffer", { kind: "typedArray" }),
    ...each("ArrayBuffer SharedArrayBuffer", { kind: "buffer" }),
    ["WeakRef", record("deref()")],
    ["Intl", record("resolvedOptions()")],
    ["Intl.Locale", record("toString()")],
    ["Blob", record("type size", blob)],
    ["File", record("name type size lastModified", blob)],
    ["Request", record(`${request} bodyUsed`, { rest: bodyOf })],
    ["Response", record("status statusText headers type url redirected bodyUsed", { rest: bodyOf })],
    ["CryptoKey", record("type algorithm extractable usages", { rest: materialOf })],
    // What may still abort a signal is hidden.
    ["AbortSignal", record("aborted reason", { rest: (signal: AbortSignal) => (signal.aborted ? {} : undefined) })],
    ["AbortController", record("signal")],
    // `timeStamp` is left out, as an error's stack is.
    ["Event", record("type bubbles cancelable composed defaultPrevented target")],
    ...each("CountQueuingStrategy ByteLengthQueuingStrategy", record("highWaterMark")),
    ["TextEncoder", record("encoding")],
    ["TextDecoder", record("encoding fatal ignoreBOM")],
    ["KeyObject", record("type asymmetricKeyType symmetricKeySize", { module: "crypto", rest: () => undefined })],
    ["X509Certificate", record("subject fingerprint512", { module: "crypto" })],
    ["BlockList", record("rules", { module: "net" })],
    ["SocketAddress", record("address port family flowlabel", { module: "net" })],
    ...each("MIMEType MIMEParams", record("toString()", { module: "util" })),
    // Some of these have fields or getters, but none that shows all of their state without waiting or consuming it.
    ...each(
      `Promise WeakMap WeakSet FinalizationRegistry DisposableStack AsyncDisposableStack WebAssembly.Table
      WebAssembly.Instance WebAssembly.Exception ReadableStream WritableStream TransformStream MessagePort
      ReadableStreamDefaultReader ReadableStreamBYOBReader WritableStreamDefaultWriter ReadableStreamDefaultController
      ReadableByteStreamController WritableStreamDefaultController TransformStreamDefaultController BroadcastChannel
      WebSocket EventSource Worker PerformanceObserver OffscreenCanvas ImageBitmap`,
      { kind: "opaque" },
    ),
    ...each("Hash Hmac Sign Verify Cipheriv Decipheriv DiffieHellman DiffieHellmanGroup ECDH", {
      kind: "opaque",
      module: "crypto",
    }),
    ["SecureContext", { kind: "opaque", module: "tls" }],
    ["Script", { kind: "opaque", module: "vm" }],
    ...each("AsyncLocalStorage AsyncResource", { kind: "opaque", module: "async_hooks" }),
  ]);
}

let table: Map<string, BuiltIn> | undefined;

/**
 * Recognises the prototype of a built-in class by its name. Thus another realm's classes count, and no lazily loaded
 * global or module is read needlessly.
 */
export function builtInOf(prototype: object): BuiltIn | undefined {
  const own = (owner: object, key: PropertyKey): unknown => Object.getOwnPropertyDescriptor(owner, key)?.value;
  const type = own(prototype, "constructor");
  if (typeof type !== "function") return undefined;
  const tag = own(prototype, Symbol.toStringTag);
  const name = typeof tag === "string" && /^(?:Intl|WebAssembly)\./.test(tag) ? tag : own(type, "name");
  if (typeof name !== "string") return undefined;
  table ??= createTable();
  const builtIn = table.get(name) ?? (name.startsWith("Intl.") ? table.get("Intl") : undefined);
  if (!builtIn) return undefined;
  const home = (builtIn.module ? nodeModule(builtIn.module) : globalThis) as Record<string, { prototype?: unknown }>;
  const isGenuine = home?.[name]?.prototype === prototype || (!builtIn.module && isNative(sourceOf(type)));
  return isGenuine ? builtIn : undefined;
}

/**
 * No public member reads a body without waiting and consuming it. Both runtimes keep what it was made from, as the
 * Fetch standard's `source`, in a record under a symbol or in a private field. A body made from a stream has none.
 */
function bodyOf(message: Request | Response): Parts | undefined {
  if (message.body === null) return { body: null };
  if (message.bodyUsed) return undefined;
  type Internal = { body?: { source?: unknown } } | undefined;
  const sourceIn = (records: unknown[]) =>
    records.map((each) => (each as Internal)?.body?.source).find((each) => each != null);
  const source =
    sourceIn(Object.getOwnPropertySymbols(message).map((key) => Reflect.get(message, key))) ??
    sourceIn(inspect((inspector) => inspector.privateFieldsOf(message).map(([, value]) => value)) ?? []);
  const bytes = source instanceof Blob ? bytesOfBlob(source)?.["bytes()"] : source;
  if (typeof bytes === "string") return { "text()": bytes.replace(/\p{Cs}/gu, "\ufffd") };
  if (!ArrayBuffer.isView(bytes)) return undefined;
  const view = new Uint8Array(bytes.buffer, bytes.byteOffset, bytes.byteLength);
  try {
    return { "text()": new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(view) };
  } catch {
    return { "bytes()": view };
  }
}

/** A `KeyObject` compares itself with another, and shows no secret in a message. */
function materialOf(key: never): Parts | undefined {
  const process = nodeModule<{ noDeprecation?: boolean }>("process");
  const wasQuiet = process?.noDeprecation;
  // Newer versions of Node print a notice for a key that is not extractable, which the user has not earned.
  if (process && !wasQuiet) process.noDeprecation = true;
  try {
    const material = nodeModule<typeof import("node:crypto")>("crypto")?.KeyObject.from(key);
    return material && { material };
  } finally {
    if (process && !wasQuiet) process.noDeprecation = false;
  }
}
