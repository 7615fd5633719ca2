export interface Comment {
  readonly start: number;
  readonly end: number;
}

export interface Source {
  readonly path: string;
  readonly text: string;
  /** In the order of the text. They are not nodes of the tree. */
  readonly comments: Comment[];
}

const NONE: readonly Node[] = [];

/** A node of Java's syntax tree, with the kinds and field names of tree-sitter-java. It has no punctuation. */
export class Node {
  children: readonly Node[] = NONE;

  constructor(
    readonly kind: string,
    readonly field: string | undefined,
    readonly start: number,
    readonly end: number,
    readonly parent: Node | undefined,
    readonly source: Source,
  ) {}

  get text(): string {
    return this.source.text.slice(this.start, this.end);
  }

  get line(): number {
    return lineAt(this.source.text, this.start);
  }

  find(field: string): Node | undefined {
    return this.children.find((child) => child.field === field);
  }

  /** A field that the grammar requires. */
  get(field: string): Node {
    const child = this.find(field);
    if (!child) throw new Error(`${this.kind} has no ${field}`);
    return child;
  }

  all(field: string): Node[] {
    return this.children.filter((child) => child.field === field);
  }

  /** A child that the grammar requires, by its position. A negative one counts from the end. */
  at(index: number): Node {
    const child = this.children.at(index);
    if (!child) throw new Error(`${this.kind} has no child ${index}`);
    return child;
  }

  child(kind: string): Node | undefined {
    return this.children.find((child) => child.kind === kind);
  }

  ofKind(...kinds: string[]): Node[] {
    return this.children.filter((child) => kinds.includes(child.kind));
  }

  /** The nearest node above this one that passes the test. */
  above(test: (node: Node) => boolean): Node | undefined {
    let node = this.parent;
    while (node && !test(node)) node = node.parent;
    return node;
  }

  /** Whether this node or one below it passes the test. */
  some(test: (node: Node) => boolean): boolean {
    return test(this) || this.children.some((child) => child.some(test));
  }

  has(modifier: string): boolean {
    return this.child("modifiers")?.child(modifier) !== undefined;
  }

  get annotations(): Node[] {
    return this.child("modifiers")?.ofKind("annotation", "marker_annotation") ?? [];
  }
}

export function lineAt(text: string, offset: number): number {
  let line = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < offset; at = text.indexOf("\n", at + 1)) line++;
  return line;
}

export const isTypeDeclaration = ({ kind }: Node): boolean =>
  /^(?:class|interface|enum|record|annotation_type)_declaration$/.test(kind);

export const unwrap = (node: Node): Node => (node.kind === "parenthesized_expression" ? unwrap(node.at(0)) : node);

/** The members of a class, or of an anonymous class's body. An enum's constants come first. */
export function membersOf(type: Node): readonly Node[] {
  const body = type.kind === "class_body" ? type : type.get("body");
  if (body.kind !== "enum_body") return body.children;
  return body.children.flatMap((member) => (member.kind === "enum_body_declarations" ? member.children : member));
}

/** The last part of an annotation's name. */
export const annotationName = (annotation: Node): string => annotation.get("name").text.replace(/^.*\./s, "");
