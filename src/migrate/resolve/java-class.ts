import { annotationName, isTypeDeclaration, membersOf, type Node } from "../parse/node.ts";
import { jdkType } from "./jdk.ts";
import { mockedType } from "./mocked.ts";
import {
  arrayOf,
  type ClassHeader,
  type ClassInfo,
  CONSTRUCTOR,
  classType,
  defineClass,
  type Field,
  type Members,
  type Method,
  ownType,
  type Type,
  VOID,
} from "./types.ts";

/** What reading a Java declaration needs of the rest of the program. */
export interface TypeReader {
  typeOf(node: Node): Type;
  classOf(declaration: Node): ClassInfo;
}

export const typeParametersOf = (declaration: Node): Node[] =>
  declaration.child("type_parameters")?.ofKind("type_parameter") ?? [];

export const nameOfTypeParameter = (parameter: Node): string => parameter.child("type_identifier")?.text ?? "";

export const parametersOf = (declaration: Node): Node[] =>
  (declaration.kind === "compact_constructor_declaration" ? declaration.parent?.parent : declaration)
    ?.find("parameters")
    ?.ofKind("formal_parameter", "spread_parameter") ?? [];

export const nameOfParameter = (parameter: Node): Node =>
  (parameter.child("variable_declarator") ?? parameter).get("name");

/** The type of a variable or parameter, with any brackets that follow its name. */
export function declaredType(reader: TypeReader, declared: Node): Type {
  if (declared.kind === "spread_parameter")
    return arrayOf(reader.typeOf(declared.children.find(({ kind }) => /type/.test(kind)) as Node));
  const written = declared.find("type") ?? (declared.parent as Node).get("type");
  return withDimensions(reader.typeOf(written), declared.find("dimensions"));
}

export function withDimensions(type: Type, dimensions: Node | undefined): Type {
  return (dimensions?.text.match(/\[/g) ?? []).reduce<Type>(arrayOf, type);
}

/** A class from its Java declaration, or from the body of an anonymous one. */
export function javaClass(node: Node, header: Omit<ClassHeader, "kind">, reader: TypeReader): ClassInfo {
  const kind = node.kind.replace(/_.*/, "") as ClassHeader["kind"];
  const typeParameters = typeParametersOf(node).map(nameOfTypeParameter);
  const memberClasses = new Map(
    membersOf(node)
      .filter(isTypeDeclaration)
      .map((member) => [member.get("name").text, member]),
  );
  const nested = (name: string) => {
    const found = memberClasses.get(name);
    return found && reader.classOf(found);
  };
  return defineClass(
    { ...header, kind, node, typeParameters },
    {
      supertypes: (info) => supertypesOf(info, node, reader),
      members: (info) => readMembers(info, node, reader),
      nested,
    },
  );
}

function supertypesOf(info: ClassInfo, node: Node, reader: TypeReader): Type[] {
  if (node.parent?.kind === "enum_constant") return [classType(info.outer as ClassInfo)];
  if (node.kind === "class_body") return [reader.typeOf((node.parent as Node).get("type"))];
  const interfaces = (node.child("super_interfaces") ?? node.child("extends_interfaces"))?.at(0).children ?? [];
  const written = [...(node.child("superclass")?.children ?? []), ...interfaces].map((each) => reader.typeOf(each));
  return [
    ...(info.kind === "enum" ? [jdkType("Enum", classType(info))] : []),
    ...written.filter(({ name }) => name !== "java.lang.Object"),
  ];
}

const isMock = (field: Node): boolean => field.annotations.some((each) => annotationName(each) === "Mock");

function readMembers(owner: ClassInfo, node: Node, reader: TypeReader): Members {
  const fields: Field[] = [];
  const methods: Method[] = [];
  const implicit = (name: string, isStatic: boolean, returns: Type, parameters: Type[] = []): Method => ({
    name,
    owner,
    isStatic,
    returns,
    parameters,
    typeParameters: [],
    required: parameters.length,
    isVariadic: false,
  });

  for (const member of membersOf(node)) {
    if (member.kind === "enum_constant")
      fields.push({ name: member.get("name").text, owner, type: classType(owner), isStatic: true, node: member });
    else if (/^(?:method|constructor)_declaration$/.test(member.kind)) methods.push(readMethod(owner, member, reader));
    for (const declarator of member.all("declarator")) {
      const isStatic = member.has("static") || member.kind === "constant_declaration";
      fields.push({
        name: declarator.get("name").text,
        owner,
        type: isMock(member) ? mockedType(declaredType(reader, declarator)) : declaredType(reader, declarator),
        isStatic,
        node: declarator,
      });
    }
  }
  if (owner.kind === "enum") {
    methods.push(
      implicit("values", true, arrayOf(classType(owner))),
      implicit("valueOf", true, classType(owner), [jdkType("String")]),
    );
  }
  if (owner.kind === "record") {
    for (const component of parametersOf(node)) {
      const [name, type] = [nameOfParameter(component).text, declaredType(reader, component)];
      fields.push({ name, owner, type, isStatic: false, node: component });
      if (!methods.some((each) => each.name === name && each.parameters.length === 0))
        methods.push({ ...implicit(name, false, type), node: component });
    }
    const canonical = {
      ...readMethod(owner, node, reader),
      node: node.get("body").child("compact_constructor_declaration") ?? node,
    };
    const namesOf = (method: Method) => `${method.name}(${method.parameters.map(({ name }) => name)})`;
    if (!methods.some((each) => namesOf(each) === namesOf(canonical))) methods.push(canonical);
  }
  return { fields, methods };
}

function readMethod(owner: ClassInfo, node: Node, reader: TypeReader): Method {
  const isMethod = node.kind === "method_declaration";
  const declared = parametersOf(node);
  const isVariadic = declared.at(-1)?.kind === "spread_parameter";
  const parameters = declared
    .map((each) => declaredType(reader, each))
    .map((type, index) => (isVariadic && index === declared.length - 1 ? (type.args[0] ?? VOID) : type));
  return {
    name: isMethod ? node.get("name").text : CONSTRUCTOR,
    owner,
    isStatic: !isMethod || node.has("static"),
    isAbstract: isMethod && !node.find("body"),
    typeParameters: node === owner.node ? [] : typeParametersOf(node).map(nameOfTypeParameter),
    parameters,
    required: parameters.length - Number(isVariadic),
    isVariadic,
    returns: isMethod ? declaredType(reader, node) : ownType(owner),
    node,
  };
}
