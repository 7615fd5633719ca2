import { ancestry, bindingsOf, substitute, viewAs } from "./generics.ts";
import { CONSTRUCTOR, classType, defineClass, type Type } from "./types.ts";

const PREFIX = "mocked ";

export const isMockedCollection = (type: Type): boolean => type.name.startsWith(PREFIX);

/** A mock of one of the JDK's collections keeps Java's methods, since an array's length cannot be stubbed. */
export function mockedType(type: Type): Type {
  const { info } = type;
  if (info?.origin !== "jdk" || !(viewAs(type, "java.lang.Iterable") ?? viewAs(type, "java.util.Map"))) return type;
  const methodsOf = (each: Type) =>
    (each.info?.members().methods ?? [])
      .filter(({ isStatic, name }) => !isStatic && name !== CONSTRUCTOR)
      .map((method) => {
        const closed = (part: Type) => substitute(part, bindingsOf(each));
        return {
          ...method,
          template: undefined,
          parameters: method.parameters.map(closed),
          returns: closed(method.returns),
        };
      });
  const members = (owner: typeof info) => ({
    fields: [],
    methods: ancestry(type)
      .flatMap(methodsOf)
      .map((method) => ({ ...method, owner })),
  });
  return classType(
    defineClass(
      { name: info.name, qualified: PREFIX + info.qualified, origin: "port", kind: "interface", path: [] },
      { members },
    ),
  );
}
