import type { Expression, Node, ParamPattern, Program, TSType } from "oxc-parser";
import type { ParameterFacts } from "../../model/source-facts.ts";
import { visitAround } from "../../syntax/visit.ts";

type Shape = Pick<ParameterFacts, "type" | "nullable" | "optional">;

const plain = (type: string | undefined): Shape => ({ type, nullable: false, optional: false });
const UNKNOWN = plain(undefined);
const KEYWORDS: Readonly<Record<string, Shape>> = {
  TSNumberKeyword: plain("number"),
  TSBigIntKeyword: plain("bigint"),
  TSBooleanKeyword: plain("boolean"),
  TSStringKeyword: plain("string"),
  TSTemplateLiteralType: plain("string"),
  TSNullKeyword: { type: "", nullable: true, optional: false },
  TSUndefinedKeyword: { type: "", nullable: false, optional: true },
  TSVoidKeyword: { type: "", nullable: false, optional: true },
};

function typeOfLiteral(value: Expression | null | undefined): string | undefined {
  if (value?.type === "TemplateLiteral") return "string";
  if (value?.type === "UnaryExpression" && "+-".includes(value.operator)) return typeOfLiteral(value.argument);
  if (value?.type !== "Literal" || "regex" in value) return undefined;
  if ("bigint" in value) return "bigint";
  return value.value === null ? undefined : typeof value.value;
}

/** Reads type annotations as `ParameterFacts.type` describes them. */
export class DeclaredTypes {
  readonly #program: Program;
  readonly #text: string;
  #aliases: { name: string; type: TSType; scope: Node }[] | undefined;

  constructor(program: Program, text: string) {
    this.#program = program;
    this.#text = text;
  }

  ofField(annotation: TSType | undefined, value: Expression | null | undefined): string | undefined {
    return (annotation ? this.#shape(annotation, []).type : typeOfLiteral(value)) || undefined;
  }

  ofParameter(declared: ParamPattern): ParameterFacts {
    const parameter = declared.type === "TSParameterProperty" ? declared.parameter : declared;
    const value = parameter.type === "AssignmentPattern" ? parameter.right : undefined;
    const holder = parameter.type === "AssignmentPattern" ? parameter.left : parameter;
    const pattern = holder.type === "RestElement" ? holder.argument : holder;
    const annotation = (holder.typeAnnotation as { typeAnnotation: TSType } | null | undefined)?.typeAnnotation;
    const shape = annotation ? this.#shape(annotation, []) : plain(typeOfLiteral(value));
    return {
      name: pattern.type === "Identifier" ? pattern.name : "",
      type: shape.type || undefined,
      nullable: shape.nullable,
      optional: shape.optional || value !== undefined || Boolean(holder.optional),
      rest: holder.type === "RestElement",
    };
  }

  /** The type is "" for `null` and `undefined`, which leave the other members of a union to decide. */
  #shape(type: TSType, expanding: readonly TSType[]): Shape {
    const arrayOf = (element: TSType) => {
      const name = this.#shape(element, expanding).type;
      return plain(name && !name.endsWith("[]") ? `${name}[]` : undefined);
    };
    switch (type.type) {
      case "TSLiteralType":
        return plain(typeOfLiteral(type.literal));
      case "TSParenthesizedType":
        return this.#shape(type.typeAnnotation, expanding);
      case "TSTypeOperator":
        return type.operator === "readonly" ? this.#shape(type.typeAnnotation, expanding) : UNKNOWN;
      case "TSArrayType":
        return arrayOf(type.elementType);
      case "TSUnionType": {
        const shapes = type.types.map((member) => this.#shape(member, expanding));
        const names = new Set(shapes.map((shape) => shape.type).filter((name) => name !== ""));
        return {
          type: names.size > 1 ? undefined : names.size === 0 ? "" : [...names][0],
          nullable: shapes.some((shape) => shape.nullable),
          optional: shapes.some((shape) => shape.optional),
        };
      }
      case "TSTypeReference": {
        const { typeName, typeArguments } = type;
        if (typeName.type === "TSQualifiedName") return plain(typeName.right.name);
        if (typeName.type !== "Identifier") return UNKNOWN;
        const [element] = typeArguments?.params ?? [];
        if (element && /^(?:Readonly)?Array$/.test(typeName.name)) return arrayOf(element);
        const alias = element ? undefined : this.#alias(typeName.name, type.start);
        if (!alias || expanding.includes(alias)) return plain(typeName.name);
        const shape = this.#shape(alias, [...expanding, alias]);
        return { ...shape, type: shape.type ?? typeName.name };
      }
      default:
        return KEYWORDS[type.type] ?? UNKNOWN;
    }
  }

  /** The innermost alias of that name in scope at `offset`. */
  #alias(name: string, offset: number): TSType | undefined {
    if (!this.#aliases) {
      const aliases: { name: string; type: TSType; scope: Node }[] = [];
      visitAround(this.#program, this.#text, /\btype\s/g, (scope) => {
        for (const statement of "body" in scope && Array.isArray(scope.body) ? scope.body : []) {
          const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : statement;
          if (node?.type === "TSTypeAliasDeclaration")
            aliases.push({ name: node.id.name, type: node.typeAnnotation, scope });
        }
        return true;
      });
      this.#aliases = aliases;
    }
    return this.#aliases.findLast(
      (alias) => alias.name === name && alias.scope.start <= offset && offset < alias.scope.end,
    )?.type;
  }
}
