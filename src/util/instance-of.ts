/** What a class stands for as the type of an argument: `String` for `string`, and `Stock` for its instances. */
export type InstanceOf<C extends { readonly prototype: unknown }> = C extends StringConstructor
  ? string
  : C extends NumberConstructor
    ? number
    : C extends BooleanConstructor
      ? boolean
      : C extends BigIntConstructor
        ? bigint
        : C["prototype"];
