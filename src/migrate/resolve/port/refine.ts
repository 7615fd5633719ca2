import { type ClassInfo, isNumeric, isString, type Members, type Type } from "../types.ts";

/** TypeScript's `number` and `string` each stand for several of Java's types. Java's declaration tells which. */
function refined(type: Type, java: Type | undefined): Type {
  if (!java) return type;
  if (java.name === "java.util.Optional") return refined(type, java.args[0]);
  const isNumber = type.name === "number" && isNumeric(java) && java.name !== "char";
  if (isNumber || (isString(type) && java.name === "char"))
    return { ...type, name: java.name.replace("bigint", "long"), info: undefined };
  return { ...type, args: type.args.map((each, index) => refined(each, java.args[index])) };
}

export function refineMembers({ fields, methods }: Members, original: ClassInfo | undefined): Members {
  const java = original?.members();
  if (!java) return { fields, methods };
  const resultOf = (name: string, arity: number | undefined): Type | undefined => {
    const getter = `get${name.charAt(0).toUpperCase()}${name.slice(1)}`;
    const types = java.methods
      .filter((each) => (each.name === name || each.name === getter) && each.parameters.length === (arity ?? 0))
      .map(({ returns }) => returns);
    return types.every((each) => each.name === types[0]?.name) ? types[0] : undefined;
  };
  return {
    fields: fields.map((field) => ({
      ...field,
      type: refined(field.type, java.fields.find(({ name }) => name === field.name)?.type ?? resultOf(field.name, 0)),
    })),
    methods: methods.map((method) => ({
      ...method,
      returns: refined(method.returns, resultOf(method.name, method.parameters.length)),
    })),
  };
}
