import type MagicString from "magic-string";
import type { AccessorProperty, Class, Decorator, Node, Program } from "oxc-parser";
import type { MemberFacts } from "../../model/source-facts.ts";
import type { Position } from "../../syntax/positions.ts";
import { visitAround } from "../../syntax/visit.ts";
import { errorAt } from "../errors.ts";
import { isTypeScript } from "../resolve/candidates.ts";
import {
  exportByAssignment,
  impliedName,
  isolateExpression,
  referToReplacement,
  spellOutAccessor,
} from "./class-repairs.ts";
import { type ClassRecord, memberKey, RUNTIME, type Source } from "./compiled-file.ts";
import { DeclaredTypes } from "./declared-types.ts";
import { javaAttributesIn } from "./java-habits.ts";
import type { MockFields } from "./mock-fields.ts";
import { type Member, overloadAmong } from "./overloads.ts";
import { typeValues } from "./type-values.ts";

const membersOf = (type: Class): Member[] => type.body.body.filter((element) => "key" in element);
const parametersOf = (member: Member) => ("kind" in member ? member.value.params : []);
const parameterDecorators = (member: Member): Decorator[] =>
  parametersOf(member).flatMap((parameter) => parameter.decorators ?? []);

/** `undefined` for a name that only running the code would give. */
function nameOf({ key, computed }: Member): string | undefined {
  if (key.type === "PrivateIdentifier") return `#${key.name}`;
  if (key.type === "Identifier") return computed ? undefined : key.name;
  if (key.type === "TemplateLiteral")
    return key.expressions.length > 0 ? undefined : (key.quasis[0]?.value.cooked ?? undefined);
  return key.type === "Literal" ? String(key.value) : undefined;
}

function isInert(type: Class): boolean {
  const runsCode = (member: Member) =>
    "kind" in member
      ? member.kind === "constructor"
      : !member.static && member.value && member.value.type !== "Literal";
  const hasFieldDecorator = (member: Member) => !("kind" in member) && member.decorators.length > 0;
  return type.decorators.length === 0 && !membersOf(type).some((each) => runsCode(each) || hasFieldDecorator(each));
}

/** Records the facts of each class that is abstract or has a decorator or a base class, and makes the class register them. */
export function recordClasses(
  source: Source,
  program: Program,
  edit: MagicString,
  position: (offset: number) => Position,
  erased: ReadonlySet<string>,
  mockFields: MockFields,
): { classes: ClassRecord[]; decorated: boolean } {
  const types = new DeclaredTypes(program, source.text);
  const classes: ClassRecord[] = [];
  const names = new Map<Node, string>();
  const legacy = source.settings.options.experimentalDecorators;
  let decorated = false;

  const factsOf = (member: Member): MemberFacts => ({
    line: position((member.decorators[0] ?? member.key).start)[0],
    hidden: member.accessibility === "private" || member.accessibility === "protected",
    ...(member.type === "TSAbstractMethodDefinition" && member.kind === "method" && { abstractMethod: true }),
    parameters: parametersOf(member)
      .map((parameter) => types.ofParameter(parameter))
      .filter(({ name }) => name !== "this"),
    type: "kind" in member ? undefined : types.ofField(member.typeAnnotation?.typeAnnotation, member.value),
  });

  visitAround(program, source.text, /\bclass\b/g, (node) => {
    if ("declare" in node && node.declare) return false;
    if (node.type === "TSModuleDeclaration" && !legacy) exportByAssignment(node, edit);
    const implied = impliedName(node);
    if (implied) names.set(...implied);
    if (node.type !== "ClassDeclaration" && node.type !== "ClassExpression") return true;
    const members = membersOf(node);
    const [onParameter] = members.flatMap(parameterDecorators);
    if (onParameter && !legacy) {
      const text =
        'A parameter can be decorated only with "experimentalDecorators": true in tsconfig.json or deno.json.';
      throw errorAt(SyntaxError, source.file, position(onParameter.start), text);
    }
    for (const decorator of [node, ...members].flatMap(({ decorators }) => decorators)) {
      const mistake = javaAttributesIn(decorator, program, source.text);
      if (mistake) throw errorAt(SyntaxError, source.file, position(decorator.start), mistake);
    }
    const hasDecorator = Boolean(onParameter) || [node, ...members].some(({ decorators }) => decorators.length > 0);
    const overload = hasDecorator && overloadAmong(members, nameOf, isTypeScript(source.file));
    if (overload) throw errorAt(SyntaxError, source.file, position(overload.member.key.start), overload.problem);
    const accessors = members.filter((member) => member.type === "AccessorProperty");
    decorated ||= hasDecorator || accessors.length > 0;
    if (legacy) for (const member of accessors) spellOutAccessor(member as AccessorProperty, source, edit);
    if (hasDecorator && node.type === "ClassExpression") isolateExpression(node, source.text, edit);
    if (legacy && node.decorators.length > 0) referToReplacement(node, source.text, edit);
    if (!hasDecorator && !node.superClass && !node.abstract) return true;

    const facts: Record<string, MemberFacts> = {};
    const outlined = hasDecorator ? mockFields.of(node) : undefined;
    const readers: string[] = [];
    // An implementation follows its overload signatures, and so replaces them.
    for (const member of members) {
      const name = nameOf(member);
      if (name === undefined) continue;
      const key = memberKey(name, member.static);
      const field = outlined?.get(member);
      facts[key] = field ? { ...factsOf(member), outline: field.outline } : factsOf(member);
      if (field?.value) readers.push(`${JSON.stringify(key)}:()=>${field.value}`);
    }
    const line = position(Math.min(node.start, node.decorators[0]?.start ?? node.start))[0];
    const name = memberKey("name", true) in facts ? undefined : names.get(node);
    const index =
      classes.push({
        line,
        name,
        abstract: Boolean(node.abstract),
        members: facts,
        isInert: isInert(node) || undefined,
      }) - 1;

    // Only a decorator can have text converted to a parameter's type.
    const values = hasDecorator ? typeValues(Object.values(facts), program, source.text, erased, readers) : undefined;
    const registering = `${RUNTIME}.registering(${index}${values ? `,${values}` : ""})`;

    // Under a standard class decorator a static block sees whatever the decorator returned. An innermost decorator
    // sees the class as it was written in both modes, and before the user's decorators ask about it.
    const innermost = node.decorators.at(-1);
    if (innermost) edit.appendLeft(innermost.end, ` @${registering} `);
    // The guard is for a function that is sent elsewhere as text, to a browser or a worker.
    else edit.appendLeft(node.body.start + 1, `static{if(typeof ${RUNTIME}=="object")${registering}(this)}`);
    return true;
  });
  return { classes, decorated };
}
