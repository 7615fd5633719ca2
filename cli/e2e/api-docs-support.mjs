// Reads the public values, their doc comments and their examples with the TypeScript compiler.
import { readFileSync } from "node:fs";
import { join, posix, relative } from "node:path";
import ts from "typescript";
import { CHECKOUT } from "./support.mjs";

const readJson = (name) => JSON.parse(readFileSync(join(CHECKOUT, name), "utf8"));

/** The entry points. `name` is "specular" or a subpath such as "prop", and both files are relative to the checkout. */
export const ENTRY_POINTS = Object.entries(readJson("deno.json").exports).map(([key, source]) => ({
  name: key.slice(2) || "specular",
  specifier: posix.join("specular", key),
  source: posix.normalize(source),
  declarations: posix.normalize(readJson("package.json").exports[key].types),
}));

const pathOf = (node) => relative(CHECKOUT, node.getSourceFile().fileName).replaceAll("\\", "/");
const isOurs = (node) => /^(mod\.ts$|src\/|dist\/types\/)/.test(pathOf(node));
const lineAt = (file, position) => file.getLineAndCharacterOfPosition(position).line + 1;

/** Users do not call these by name. */
function isHidden(member) {
  const isPrivate = (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier;
  const isInternal = member.getJsDocTags().some(({ name }) => name === "internal");
  return /^(#|__@|prototype$)/.test(member.name) || member.declarations.some(isPrivate) || isInternal;
}

/** A comment would add nothing to an error's `name`, or to a constant such as `OS.LINUX` whose value is its name. */
function explainsItself(owner, member, type) {
  return (member.name === "name" && owner.getProperty("stack") !== undefined) || type.value === member.name;
}

/**
 * Reads the entry points from their `"source"` or their `"declarations"`.
 * - `exported` maps an entry point's name to its exports, each with `isValue`.
 * - `items` holds each public value and member once, with the `entries` that lead to it.
 *   The members are those of a value, of its instances and of what it returns, to any depth.
 */
export function readApi(side) {
  const { options } = ts.convertCompilerOptionsFromJson(readJson("tsconfig.json").compilerOptions, CHECKOUT);
  const roots = ENTRY_POINTS.map((entry) => join(CHECKOUT, entry[side]));
  const program = ts.createProgram(roots, { ...options, types: [] });
  const checker = program.getTypeChecker();
  const items = new Map();
  const exported = new Map();

  const commentOf = (symbol) => ts.displayPartsToString(symbol.getDocumentationComment(checker)).trim();

  /** For a member that is a declared function, as in `{ assertEquals }`, editors show the function's comment. */
  function isCommented(symbol) {
    const target = checker.getTypeOfSymbol(symbol).symbol;
    return Boolean(commentOf(symbol) || (target?.declarations?.some(ts.isFunctionDeclaration) && commentOf(target)));
  }

  function add(symbol, name, entry, isMember) {
    const node = symbol.valueDeclaration ?? symbol.declarations[0];
    if (!items.has(node)) {
      const line = lineAt(node.getSourceFile(), node.getStart());
      items.set(node, {
        name,
        file: pathOf(node),
        line,
        isMember,
        hasComment: isCommented(symbol),
        entries: new Set(),
      });
    }
    const item = items.get(node);
    const isNew = !item.entries.has(entry.name);
    item.entries.add(entry.name);
    return isNew;
  }

  /** The queue makes the search breadth-first, so each member is named by the shortest way to it. */
  function addMembers(queue, entry) {
    const seen = new Set();
    for (const [type, name] of queue) {
      if (seen.has(type)) continue;
      seen.add(type);
      if (type.isUnion()) queue.push(...type.types.map((part) => [part, name]));
      if (!(type.flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))) continue;
      for (const member of type.getProperties()) {
        if (!member.declarations?.some(isOurs) || isHidden(member)) continue;
        const path = `${name}.${member.name}`;
        const memberType = checker.getTypeOfSymbol(member);
        if (!explainsItself(type, member, memberType) && add(member, path, entry, true)) queue.push([memberType, path]);
      }
      for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
        if (!signature.declaration || !isOurs(signature.declaration) || seen.has(signature.declaration)) continue;
        seen.add(signature.declaration);
        queue.push([signature.getReturnType(), `${name}()`]);
      }
      if (type.symbol?.flags & ts.SymbolFlags.Class) queue.push([checker.getDeclaredTypeOfSymbol(type.symbol), name]);
    }
  }

  for (const [index, entry] of ENTRY_POINTS.entries()) {
    const file = program.getSourceFile(roots[index]);
    if (!file) throw new Error(`${entry[side]} is missing. Run "node .ci/build.mjs --types".`);
    const module = checker.getSymbolAtLocation(file);
    const names = new Map();
    const queue = [];
    for (const alias of checker.getExportsOfModule(module)) {
      const symbol = alias.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(alias) : alias;
      // A class that is exported with `export type` is no property of the module.
      const isValue = checker.getPropertyOfType(checker.getTypeOfSymbol(module), alias.name) !== undefined;
      names.set(alias.name, { isValue });
      if (!isValue) continue;
      add(symbol, alias.name, entry, false);
      queue.push([checker.getTypeOfSymbol(symbol), alias.name]);
    }
    exported.set(entry.name, names);
    addMembers(queue, entry);
  }
  return { exported, items: [...items.values()], files: program.getSourceFiles().filter(isOurs) };
}

/** Only these tags end an example. Editors take a decorator for a tag unless it is written as `\@Test`. */
const TAG = /^@(example|throws|param|returns|see|deprecated|internal)\b/;

/** The examples in a file's doc comments. `line` is that of the `@example` tag, and `code` starts on that line. */
export function examplesIn(file) {
  const examples = [];
  const visit = (node) => {
    for (const comment of node.jsDoc ?? []) {
      const lines = file.text.slice(comment.pos + "/*".length, comment.end - "*/".length).split("\n");
      let example;
      for (const [index, line] of lines.map((text) => text.replace(/^\s*\* ?/, "")).entries()) {
        const tag = TAG.exec(line)?.[1];
        if (tag === "example") {
          example = { file: pathOf(file), line: lineAt(file, comment.pos) + index, code: line.slice(tag.length + 1) };
          examples.push(example);
        } else if (tag) example = undefined;
        else if (example) example.code += `\n${line.replaceAll("\\@", "@")}`;
      }
    }
    ts.forEachChild(node, visit);
  };
  if (file.text.includes("@example")) visit(file);
  return examples;
}

/** The functions that declare tests. */
const DECLARES_TESTS = /^(describe|it|test|ignore|[a-z]+(Spec|Suite))$/;

function isTestDeclaration(statement) {
  if (ts.getCombinedModifierFlags(statement) & ts.ModifierFlags.Export) return true;
  if (ts.isIterationStatement(statement)) return isTestDeclaration(statement.statement);
  if (ts.isBlock(statement)) return statement.statements.some(isTestDeclaration);
  if (!ts.isExpressionStatement(statement)) return false;
  let callee = statement.expression;
  while (callee.expression) callee = callee.expression;
  return ts.isIdentifier(callee) && DECLARES_TESTS.test(callee.text);
}

function descendantsOf(node, found = []) {
  found.push(node);
  ts.forEachChild(node, (child) => void descendantsOf(child, found));
  return found;
}

/** The names that a top-level statement imports or declares. */
function namesDeclaredBy(statement) {
  if (ts.isImportDeclaration(statement)) return descendantsOf(statement).flatMap((node) => node.name?.text ?? []);
  if (!ts.isVariableStatement(statement)) return statement.name?.text ?? [];
  const namesIn = ({ name }) => (name?.elements ? name.elements.flatMap(namesIn) : (name?.text ?? []));
  return statement.declarationList.declarations.flatMap(namesIn);
}

/**
 * Makes a test file of an example, in which each line has the number that it has in the source.
 * The file imports what the example uses from the first of `modules` (`{ specifier, exports }`) that has it.
 */
export function testFileOf({ line, code }, modules) {
  const file = ts.createSourceFile("example.ts", code, ts.ScriptTarget.Latest, true);
  const used = new Set(descendantsOf(file).flatMap((node) => (ts.isIdentifier(node) ? node.text : [])));
  for (const name of file.statements.flatMap(namesDeclaredBy)) used.delete(name);
  const imports = [...used].flatMap((name) => {
    const module = modules.find(({ exports }) => exports.has(name));
    if (!module) return [];
    return `import ${module.exports.get(name).isValue ? "" : "type "}{ ${name} } from "${module.specifier}";`;
  });
  const head = imports.join(" ") + "\n".repeat(line - 1);
  if (file.statements.some(isTestDeclaration)) return head + code;
  const start = file.statements.findLast(ts.isImportDeclaration)?.end ?? 0;
  const opening = 'import { test as __test } from "specular"; __test("example", async () => {';
  return `${head}${code.slice(0, start)}${opening}${code.slice(start)}\n});\n`;
}
