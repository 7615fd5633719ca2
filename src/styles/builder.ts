import { pretty } from "../equality/pretty.ts";
import { currentTest } from "../model/context.ts";
import { placeOfFile } from "../model/names.ts";
import { type FileRegistry, loadingFile } from "../model/registry.ts";
import type { Place, Site } from "../model/tree.ts";
import { sourceOf } from "../syntax/parse-function.ts";
import { isPromiseLike } from "../util/guards.ts";
import { NO_BODY, NO_OPTIONS, readArguments, readName, TAKES_CALLBACK, TEST_OPTIONS } from "./arguments.ts";
import { buildFile } from "./build.ts";
import {
  type Block,
  type BlockSpec,
  type DeclaredTest,
  type Hook,
  type HookName,
  type Mark,
  newBlock,
  usageErrorAt,
} from "./declarations.ts";
import { openBlock, outsideBlocks, runBlockBody } from "./open-block.ts";

// Every style declares its tests, blocks and hooks through these functions. The styles differ only in their words.

const files = new WeakMap<FileRegistry, Block>();

/** The block that a declaration made now belongs to, if declarations are allowed now. */
export function declaringBlock(): Block | undefined {
  const open = openBlock();
  if (open) return open;
  const registry = loadingFile();
  return registry && (files.get(registry) ?? beginFile(registry));
}

function beginFile(registry: FileRegistry): Block {
  const place = { ...placeOfFile(registry.file), isTopLevel: true };
  const spec = { name: place.suite, site: () => undefined, options: NO_OPTIONS, body: () => {} };
  const block = newBlock(spec, place, undefined, true);
  files.set(registry, block);
  registry.add((warn) => buildFile(block, warn));
  return block;
}

/** Like `declaringBlock`, but it is an error when `what` cannot be declared now. */
export function blockFor(what: string, name: unknown, site: Site): Block {
  const block = declaringBlock();
  if (block) return block;
  throw usageErrorAt(
    subject(what, name),
    site,
    currentTest()
      ? "was declared while tests were running, or in a --require module. Move it into a test file, outside any test, hook or callback."
      : 'was declared outside a test run. Run the file with "specular".',
  );
}

function subject(what: string, name: unknown): string {
  return typeof name === "string" ? `The ${what} "${name}"` : `The ${what}`;
}

export function addMistake(block: Block, what: string, name: unknown, site: Site, problem: string): void {
  const error = usageErrorAt(subject(what, name), site, problem);
  block.entries.push({ kind: "mistake", place: block.inner, name: readName(name) ?? what, site, error });
}

function badName(name: unknown): string {
  return `has ${typeof name === "function" ? "a function" : pretty(name)} as its name. Give it a name first, as a string.`;
}

/** How a word declares its tests. */
export interface TestForm {
  readonly mark?: Mark;
  /** Comes before the name, as "Scenario: " does. */
  readonly label?: string | undefined;
  readonly rows?: (() => unknown) | undefined;
}

export function addTest(site: Site, form: TestForm, given: unknown, args: readonly unknown[]): void {
  const block = blockFor("test", given, site);
  if (block.isFile) loadingFile()?.share?.();
  const text = readName(given);
  const read = text === undefined ? badName(given) : readArguments(args, TEST_OPTIONS);
  const name = text && (block.spec.prefix ?? "") + (form.label ?? "") + text;
  if (typeof read === "string" || name === undefined) {
    addMistake(block, "test", name, site, read as string);
  } else if (!read.body && form.mark !== "ignored") {
    addMistake(block, "test", name, site, `${NO_BODY} Call pending() in it if the test is not written yet.`);
  } else {
    const { options, body = noCode } = read;
    const { mark, rows } = form;
    const test: DeclaredTest = { kind: "test", place: block.inner, name, site, options, mark, body, rows };
    const position = block.entries.push(test) - 1;
    const { route } = block;
    if (route?.steps[0] === position) outsideBlocks(() => route.onTestDeclared?.(test));
  }
}

function noCode(): void {}

/** How a word declares its blocks. */
export interface BlockForm extends Pick<BlockSpec, "mark" | "prefix" | "fixture" | "isPath"> {
  readonly label?: string | undefined;
  /** The arguments of the body: a style's words, or the cells of a row. */
  readonly bodyArgs?: readonly unknown[] | undefined;
  /** Whether a body of `{}` stands for tests that are yet to be written, as it does for ScalaTest's `feature`. */
  readonly allowsPlaceholder?: boolean | undefined;
}

const ASYNC_BLOCK =
  "has an async body, but its tests must be declared at once. " +
  'Do the waiting in beforeAll, in a test, or with "await" at the top level of the file.';

export function addBlock(site: Site, form: BlockForm, given: unknown, args: readonly unknown[]): void {
  const parent = blockFor("block", given, site);
  if (parent.isFile) loadingFile()?.share?.();
  const text = readName(given);
  const name = text && (parent.spec.prefix ?? "") + (form.label ?? "") + text;
  const read = name === undefined ? badName(given) : readArguments(args, TEST_OPTIONS);
  if (typeof read === "string" || name === undefined || !read.body) {
    addMistake(parent, "block", name, site, typeof read === "string" ? read : NO_BODY);
    return;
  }
  const { options, body: code } = read;
  const body = () => {
    // An async body is never started, because its late declarations would go to another block or file.
    if (Object.prototype.toString.call(code) !== "[object Function]")
      throw usageErrorAt(subject("block", name), site, ASYNC_BLOCK);
    const result = code(...(form.bodyArgs ?? []));
    if (!isPromiseLike(result)) return;
    result.then(undefined, noCode);
    throw usageErrorAt(subject("block", name), site, ASYNC_BLOCK);
  };
  const isPlaceholder = form.allowsPlaceholder && /^[^{]*\{\s*\}$/.test(sourceOf(code));
  const spec = { ...form, name, site, options, body, isPlaceholder };
  const { route } = parent;
  const onRoute = route?.steps[0] === parent.entries.length;
  const block = newBlock(spec, placeIn(parent, name), onRoute ? { ...route, steps: route.steps.slice(1) } : undefined);
  parent.entries.push(block);
  // The body of a path suite does not run yet. `discoverPathSuite` runs it after the file has loaded.
  if (route ? onRoute : !spec.isPath) runBlockBody(block);
}

/** An outermost block is a suite, and any other is a scope. */
function placeIn({ isFile, inner }: Block, name: string): Place {
  return isFile ? { file: inner.file, suite: name, scopes: [] } : { ...inner, scopes: [...inner.scopes, name] };
}

export function addHook(site: Site, name: HookName, args: readonly unknown[]): void {
  const what = `${name} hook`;
  const block = blockFor(what, undefined, site);
  const read = readArguments(args, ["timeout"]);
  // The block's tests would run without their set-up or tear-down, so the whole block fails.
  if (typeof read === "string" || !read.body || read.body.length > 0)
    throw usageErrorAt(`The ${what}`, site, typeof read === "string" ? read : read.body ? TAKES_CALLBACK : NO_BODY);
  const hook: Hook = { name, body: read.body, timeout: read.options.timeout, site };
  block.hooks.push(hook);
  const repeat = () => {
    const { hooks } = blockFor(what, undefined, site);
    if (!hooks.includes(hook)) hooks.push(hook);
  };
  if (block.isFile) loadingFile()?.share?.(repeat);
  // A hook that runs once may use up the module's state, as by closing its pool. So the next file needs a new module.
  if (!block.isFile || name.endsWith("All")) loadingFile()?.share?.();
}
