import { readFileSync } from "node:fs";
import { Language, Parser, type Node as SyntaxNode, type TreeCursor } from "web-tree-sitter";
import { wasmOf } from "../assets.ts";
import { lineAt, Node, type Source } from "./node.ts";

export class JavaSyntaxError extends Error {
  constructor(
    readonly line: number,
    message: string,
  ) {
    super(message);
  }
}

/** Parses one file, or throws a `JavaSyntaxError`. */
export type Parse = (path: string, text: string) => Node;

let opened: Promise<Parse> | undefined;

export function openParser(): Promise<Parse> {
  opened ??= open();
  return opened;
}

async function open(): Promise<Parse> {
  await Parser.init({ wasmBinary: readFileSync(wasmOf("web-tree-sitter")) } as never);
  const language = await Language.load(readFileSync(wasmOf("tree-sitter-java")));
  const parser = new Parser().setLanguage(language);
  const named = language.types.map((_, id) => language.nodeTypeIsNamed(id));

  // The tree is copied, because each look at the original is a call into WebAssembly.
  const copy = (cursor: TreeCursor, parent: Node, source: Source): void => {
    if (!cursor.gotoFirstChild()) return;
    const children: Node[] = [];
    const keepsTokens = KEEPS_TOKENS.has(parent.kind);
    const hasFields = !HAS_NO_FIELDS.has(parent.kind);
    do {
      const id = cursor.nodeTypeId;
      if (!named[id] && !keepsTokens) continue;
      const kind = language.types[id] as string;
      if (kind === "line_comment" || kind === "block_comment") {
        source.comments.push({ start: cursor.startIndex, end: cursor.endIndex });
        continue;
      }
      const field = hasFields ? (language.fields[cursor.currentFieldId] ?? undefined) : undefined;
      const node = new Node(kind, field, cursor.startIndex, cursor.endIndex, parent, source);
      if (named[id] && !LEAVES.has(kind)) copy(cursor, node, source);
      children.push(node);
    } while (cursor.gotoNextSibling());
    cursor.gotoParent();
    // A copy has no spare capacity, which halves the memory of a large suite.
    if (children.length > 0) parent.children = children.slice();
  };

  return (path, written) => {
    const text = withoutEscapedLetters(written);
    // The grammar takes a NUL for the end of the file. The nodes get their text from the original.
    const tree = parser.parse(text.replaceAll("\0", " "));
    if (!tree) throw new JavaSyntaxError(1, "the parser gave up");
    const cursor = tree.walk();
    try {
      if (tree.rootNode.hasError) throw syntaxError(tree.rootNode, text);
      const source: Source = { path, text, comments: [] };
      const root = new Node("program", undefined, 0, text.length, undefined, source);
      copy(cursor, root, source);
      const stray = root.children.find(({ kind }) => !TOP_LEVEL.test(kind));
      if (stray) throw new JavaSyntaxError(stray.line, "this code is outside any class");
      return root;
    } finally {
      cursor.delete();
      tree.delete();
    }
  };
}

const KEEPS_TOKENS = new Set(["modifiers", "binary_expression", "unary_expression", "assignment_expression"]);
const HAS_NO_FIELDS = new Set(["argument_list", "block", "expression_statement", "modifiers", "array_initializer"]);
const LEAVES = new Set([
  "identifier",
  "type_identifier",
  "string_literal",
  "decimal_integer_literal",
  "null_literal",
  "true",
  "false",
  "this",
  "character_literal",
  "integral_type",
]);
const TOP_LEVEL = /^(?:package|import|module|class|interface|enum|record|annotation_type)_declaration$/;

/** Java allows `\u00e9` in a name, and the grammar does not. Literals and comments stay as they are. */
function withoutEscapedLetters(text: string): string {
  if (!text.includes("\\u")) return text;
  const tokens =
    /\/\/.*|\/\*.*?\*\/|\/\*[\s\S]*?\*\/|"""(?:\\[\s\S]|[^\\])*?"""|"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\\u+([\da-fA-F]{4})/g;
  return text.replace(tokens, (all, hex?: string) => (hex ? String.fromCharCode(Number.parseInt(hex, 16)) : all));
}

function syntaxError(node: SyntaxNode, text: string): JavaSyntaxError {
  const inner = node.children.find((child) => child?.hasError || child?.isMissing);
  if (inner) return syntaxError(inner, text);
  const [start = ""] = node.text.trim().split("\n");
  const problem = node.isMissing
    ? `${JSON.stringify(node.type)} is missing`
    : `unexpected ${JSON.stringify(start.slice(0, 40))}`;
  return new JavaSyntaxError(lineAt(text, node.startIndex), problem);
}
