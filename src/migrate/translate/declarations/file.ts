import { isTypeDeclaration, membersOf, type Node } from "../../parse/node.ts";
import { type ClassInfo, VOID } from "../../resolve/types.ts";
import { commentText, takeComments } from "../core/comments.ts";
import { Context, type FileState, newBody } from "../core/context.ts";
import { annotationsOf } from "./annotations.ts";
import { classDeclaration } from "./classes.ts";

/** A file's classes with their member classes, which become top-level ones, in the order of the source. */
export function declarationsIn(parent: Node): Node[] {
  return (parent.kind === "program" ? parent.children : membersOf(parent))
    .filter(isTypeDeclaration)
    .flatMap((each) => [each, ...declarationsIn(each)]);
}

/** The classes of its own file that a class needs while it is being defined. */
function neededFirst(cx: Context, info: ClassInfo, all: readonly Node[]): Node[] {
  const node = info.node as Node;
  const eager = new Set<Node>();
  for (const member of membersOf(node)) {
    if (member.kind === "enum_constant" || member.kind === "static_initializer") eager.add(member);
    else if (member.has("static") || member.kind === "constant_declaration")
      for (const each of member.all("declarator")) eager.add(each);
  }
  for (const each of eager) for (const used of cx.file.needs.get(each)?.uses ?? []) eager.add(used);
  const decorated = [node, ...membersOf(node).filter((each) => !isTypeDeclaration(each))].flatMap(
    (each) => each.annotations,
  );
  const words = new Set(
    [...decorated, ...[...eager].filter((each) => each !== node)].flatMap(({ text }) => text.match(/\w+/g) ?? []),
  );
  const mocked = membersOf(node)
    .filter((each) => each.kind === "field_declaration" && each.annotations.length > 0)
    .map((each) => cx.typeOf(each.get("type")).info?.node);
  const owners = [...eager].map((each) => (isTypeDeclaration(each) ? each : each.above(isTypeDeclaration)));
  const isNested = annotationsOf(cx, node).some((each) => each.info.name === "Nested");
  const certain = [
    ...info.supertypes().map((type) => (type.info?.kind === "interface" ? undefined : type.info?.node)),
    isNested ? info.outer?.node : undefined,
  ];
  return [
    ...certain,
    ...mocked,
    ...all.filter((each) => each !== info.outer?.node && words.has(each.get("name").text)),
    ...owners,
  ].filter((each): each is Node => each !== node && all.includes(each as Node));
}

/** The code of a file, in two parts between which its imports go. */
export function translateFile(file: FileState, root: Node): { head: string[]; body: string[] } {
  const cx = Context.of(file);
  const { source } = root;
  const comments = (start: number, end: number) =>
    takeComments(cx, source, start, end).map((each) => commentText(source, each));
  const all = declarationsIn(root);
  const head = comments(0, root.ofKind("package_declaration", "import_declaration").at(-1)?.end ?? 0);

  // A member class takes its comments with it, so it is translated before the class around it.
  const texts = new Map<Node, string>();
  for (const node of [...all].reverse()) {
    const info = cx.program.classOf(node);
    const name = info.path?.[0] as string;
    file.names.add(name);
    const siblings = node.parent?.children ?? [];
    const before = siblings[siblings.indexOf(node) - 1]?.end ?? (node.parent as Node).start;
    const lineEnd = source.text.indexOf("\n", before);
    const leading = comments(before > 0 && lineEnd >= 0 && lineEnd < node.start ? lineEnd : before, node.start);
    const { above, declarations } = classDeclaration(cx.inClass(info).inMember(node, newBody(VOID)), info, name);
    texts.set(
      node,
      [...leading, ...comments(node.start, node.end), ...above, ...declarations.map((each) => `export ${each}`)].join(
        "\n",
      ),
    );
  }

  const ordered: Node[] = [];
  const visiting = new Set<Node>();
  const visit = (node: Node): void => {
    if (visiting.has(node)) return;
    visiting.add(node);
    // A class that extends one which is being placed must wait for it.
    const waits = (each: Node) =>
      cx.program
        .classOf(each)
        .supertypes()
        .some(
          ({ info }) =>
            info?.kind !== "interface" && visiting.has(info?.node as Node) && !ordered.includes(info?.node as Node),
        );
    for (const each of neededFirst(cx, cx.program.classOf(node), all)) if (!waits(each)) visit(each);
    ordered.push(node);
  };
  all.forEach(visit);
  return { head, body: [...ordered.map((node) => texts.get(node) as string), comments(0, root.end).join("\n")] };
}
