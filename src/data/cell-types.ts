interface NamedTypes {
  number: number;
  bigint: bigint;
  boolean: boolean;
  string: string;
  Date: Date;
}

export type TypeName = keyof NamedTypes;

/**
 * What a cell converts to: a type's name, which `| null` may follow; its constructor, such as `Number`; an enum,
 * whose members the cells name; or a function of the cell's text.
 */
export type CellType =
  TypeName | `${TypeName} | null` | ((text: string) => unknown) | Readonly<Record<string, string | number>>;

type ValueOf<Type> = Type extends TypeName
  ? NamedTypes[Type]
  : Type extends `${infer Name extends TypeName} | null`
    ? NamedTypes[Name] | null
    : Type extends DateConstructor
      ? Date
      : Type extends (text: string) => infer Value
        ? Value
        : Type[Exclude<keyof Type, number>];

/** The row that a list of cell types gives. */
export type RowOf<Types extends readonly CellType[]> = { -readonly [Index in keyof Types]: ValueOf<Types[Index]> };
