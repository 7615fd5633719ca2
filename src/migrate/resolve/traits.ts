import { integerValue } from "../parse/literals.ts";
import { isTypeDeclaration, membersOf, type Node, unwrap } from "../parse/node.ts";

/**
 * Code that imitates Java in every corner is hard to read, and most tests go near none. So each field and method gets
 * the exact form only of what it, or a member that it exchanges values with, shows a sign of needing.
 */
export interface Traits {
  /** Its `long` values may pass 2^53, so they are bigints. */
  readonly bigLongs: boolean;
  /** Its sums of `int` values may overflow. */
  readonly wideInts: boolean;
  /** It may notice that a wrong index gives no exception. */
  readonly checked: boolean;
  /** It may expect an exception for a null. */
  readonly nulls: boolean;
  /** It may try to change a collection that cannot be changed. */
  readonly frozen: boolean;
}

const SIGNS: Record<keyof Traits, (member: Node) => boolean> = {
  bigLongs: (member) =>
    /\b[lL]ong\b|Long[A-Z(]|\d[lL]\b|[\da-fA-F]L\b|\d{16}/.test(member.text) &&
    (/Long\.M(?:AX|IN)_VALUE|Long\.(?:to\w+String|reverse|rotate)|LongBits|longBits|Exact\(|(?<![\w.])\d{16,19}(?![\w.])/.test(
      member.text,
    ) ||
      member.some((node) => isAtLeast(node, 2n ** 53n) || growsFast(node))),
  wideInts: (member) =>
    /Integer\.M(?:AX|IN)_VALUE|[hH]ash|<<|\b\d{10}\b/.test(member.text) ||
    member.some((node) => isAtLeast(node, 2n ** 28n) || growsFast(node)),
  checked: (member) =>
    /\bcatch\b|Thrown|assertThrows|Exception\.class|Throwable|[aA]ssertNull|isNull\(|nullValue|NotEqual|[=!]= null/.test(
      member.text,
    ),
  nulls: (member) => /NullPointer|\b(?:Runtime)?Exception\.class|catch \((?:Runtime)?Exception/.test(member.text),
  frozen: (member) =>
    /UnsupportedOperation|\b(?:Runtime)?Exception\.class|catch \((?:Runtime)?Exception/.test(member.text),
};

function isAtLeast(node: Node, limit: bigint): boolean {
  if (!node.kind.endsWith("integer_literal") || node.end - node.start < 9) return false;
  const value = integerValue(node.text);
  return value >= limit || value <= -limit;
}

/** A shift, or a product that is repeated or has no constant factor. */
function growsFast(node: Node): boolean {
  if (node.kind !== "binary_expression" && node.kind !== "assignment_expression") return false;
  const operator = node.get("operator").kind;
  if (/^(?:<<=?|>>>=?|\*=)$/.test(operator)) return true;
  if (operator !== "*") return false;
  const isConstant = (side: string) => !/\b[a-z]/.test(unwrap(node.get(side)).text);
  if (!isConstant("left") && !isConstant("right")) return true;
  const assignment = node.above(({ kind }) => kind === "assignment_expression");
  return (
    assignment !== undefined &&
    node.some(({ kind, text }) => kind === "identifier" && text === assignment.get("left").text)
  );
}

function allMembers(parent: Node): Node[] {
  const own = parent.kind === "program" ? parent.children.filter(isTypeDeclaration) : membersOf(parent);
  return own.flatMap((member) =>
    isTypeDeclaration(member) ? [...(member.find("parameters")?.children ?? []), ...allMembers(member)] : member,
  );
}

function namesOf(member: Node): string[] {
  const declared = [member, ...member.all("declarator")].flatMap((each) => each.find("name")?.text ?? []);
  const provider = member.annotations.flatMap(({ text }) => /DataProvider\s*\(.*?"(\w+)"/s.exec(text)?.[1] ?? []);
  // A record's components get their values where the record is named. A class's rows go to its constructor, or to fields.
  const isRows = member.annotations.some(({ text }) => /^@[\w.]*Parameters\b/.test(text));
  const isOfClass = member.kind === "formal_parameter" || isRows;
  return [
    ...declared,
    ...provider,
    ...(isOfClass ? [member.above(isTypeDeclaration)?.get("name").text ?? ""] : []),
    ...(isRows ? ["Parameter"] : []),
  ];
}

function traitsIn(root: Node): Map<Node, Traits> {
  const members = allMembers(root);
  const byName = new Map<string, Node[]>();
  for (const member of members)
    for (const name of namesOf(member)) byName.set(name, [...(byName.get(name) ?? []), member]);
  const uses = new Map(
    members.map((member) => [
      member,
      [...new Set(member.text.match(/\w+/g))].flatMap((word) => byName.get(word) ?? []),
    ]),
  );
  const usedBy = new Map(members.map((member) => [member, [] as Node[]]));
  for (const [member, used] of uses) for (const each of used) usedBy.get(each)?.push(member);

  const spread = (trait: keyof Traits, ...directions: Map<Node, Node[]>[]): Set<Node> => {
    const found = new Set(members.filter(SIGNS[trait]));
    for (const edges of directions)
      for (const member of found)
        for (const next of edges.get(member) ?? [])
          if (edges !== uses || trait !== "bigLongs" || !next.has("final") || !next.find("declarator")?.find("value"))
            found.add(next);
    return found;
  };
  // A constant keeps the form of its own value, since other members use it too.
  const [bigLongs, wideInts] = [spread("bigLongs", usedBy, uses), spread("wideInts", usedBy, uses)];
  // A single number is converted where it is passed. Those in an array or a collection are not, so all must agree.
  const holdsLongs = (member: Node) =>
    /long\s*\[|<[^=({]*Long/.test(
      member.source.text.slice(member.start, (member.find("body") ?? member.find("declarator"))?.start),
    );
  for (const member of members)
    if (holdsLongs(member) && usedBy.get(member)?.some((each) => bigLongs.has(each))) bigLongs.add(member);
  for (const member of bigLongs)
    for (const next of holdsLongs(member) ? (usedBy.get(member) ?? []) : (uses.get(member) ?? []).filter(holdsLongs))
      bigLongs.add(next);
  const [checked, nulls, frozen] = [spread("checked", uses), spread("nulls", uses), spread("frozen", uses)];
  // Other files call a helper class, with values and expectations that we do not see here.
  const isHelper = !/@(?:[\w.]*Test|Theory)|void test/.test(root.source.text);
  const isSetUp = (member: Node) =>
    member.annotations.some(({ text }) => text.startsWith("@Before")) || member.find("name")?.text === "setUp";
  return new Map(
    members.map((member) => [
      member,
      {
        bigLongs: bigLongs.has(member),
        wideInts: isHelper || wideInts.has(member),
        checked: isHelper || checked.has(member),
        nulls: isHelper || nulls.has(member),
        frozen: isHelper || frozen.has(member) || (frozen.size > 0 && isSetUp(member)),
      },
    ]),
  );
}

const known = new WeakMap<object, Map<Node, Traits>>();
const NO_TRAITS: Traits = { bigLongs: false, wideInts: false, checked: false, nulls: false, frozen: false };

/** The traits of the field or method that holds a node. */
export function traitsOf(node: Node): Traits {
  let traits = known.get(node.source);
  if (!traits) {
    traits = traitsIn(node.above(({ kind }) => kind === "program") ?? node);
    known.set(node.source, traits);
  }
  for (let each: Node | undefined = node; each; each = each.parent) {
    const found = traits.get(each);
    if (found) return found;
  }
  return NO_TRAITS;
}
