import type { Class, ClassElement, Decorator, Node, Program, PropertyDefinition } from "oxc-parser";
import type { TypeOutline } from "../../model/source-facts.ts";
import { keyOf, unwrapped } from "../../syntax/nodes.ts";
import { pathOf, type SymbolTable } from "../symbols/symbol-table.ts";
import { type Declared, hasMeaning, type Symbols } from "../symbols/symbols.ts";
import { annotationOf, coreOf, dependenciesOf, namesOf, referenceIn, textOfType } from "../symbols/type-outline.ts";

interface OutlinedField {
  readonly outline: TypeOutline;
  /** The code that reads the field's class, if the file can. */
  readonly value: string | undefined;
}

/**
 * Outlines the types of a test class's fields, which Mockito reads by reflection. This keeps the imports of their
 * classes, so it is done only for a class whose decorators cannot work without it.
 */
export class MockFields {
  /** The names that the file now reads as values. */
  readonly values = new Set<string>();
  /** The classes that it needs but imports with `type`, as linters make it do. */
  readonly importedAsTypes = new Set<string>();
  readonly #symbols: Symbols;

  constructor(symbols: Symbols) {
    this.#symbols = symbols;
  }

  of(type: Class): Map<ClassElement, OutlinedField> | undefined {
    const fields = type.body.body.filter(
      (member): member is PropertyDefinition => member.type === "PropertyDefinition",
    );
    if (!fields.some(({ decorators }) => decorators.some((each) => this.#needsClass(each)))) return undefined;
    const namespace = this.#symbols.namespaceAt(type.body.start);
    return new Map(fields.map((field) => [field, this.#outline(field, namespace)]));
  }

  #needsClass(decorator: Decorator): boolean {
    const name = this.#nameOf(decorator);
    const options = argumentsOf(decorator).at(-1);
    if (name !== "Mock" || options?.type !== "ObjectExpression") return name === "InjectMocks" || name === "Spy";
    return options.properties.some((each) => each.type === "Property" && keyOf(each.key, each.computed) === "answer");
  }

  /** The name under which the decorator was exported. */
  #nameOf({ expression }: Decorator): string | undefined {
    const path = pathOf(expression.type === "CallExpression" ? expression.callee : expression);
    const [entry] = path.length === 1 ? (this.#symbols.top.table.locals.get(path[0] as string) ?? []) : [];
    return (entry && "path" in entry ? entry.path : path).at(-1);
  }

  #outline(field: PropertyDefinition, namespace: SymbolTable): OutlinedField {
    const ours = field.decorators.filter((each) => /^(?:Mock|Spy|InjectMocks)$/.test(this.#nameOf(each) ?? ""));
    const given = ours.flatMap(argumentsOf).find((each) => pathOf(each).length > 0);
    const declared = annotationOf(field);
    const made = field.value ? typeMadeBy(field.value) : undefined;
    const types = [given, made, ours.length > 0 || made ? declared : undefined].filter((each) => each !== undefined);
    const isInjected = ours.some((each) => this.#nameOf(each) === "InjectMocks");
    const outline = {
      names: [...new Set(types.flatMap((type) => namesOf(this.#symbols, type, namespace)))],
      text: textOfType(declared ?? made),
      ...(isInjected && types[0] && dependenciesOf(this.#symbols, types[0], namespace)),
    };
    const isNeeded = ours.some((each) => this.#needsClass(each));
    const isRead = ours.length > 0 && !given && declared;
    return { outline, value: isRead ? this.#valueOf(declared, namespace, isNeeded) : undefined };
  }

  /** A package is loaded only for a class that `isNeeded`: a plain mock can do without. */
  #valueOf(type: Node, namespace: SymbolTable, isNeeded: boolean): string | undefined {
    const path = referenceIn(coreOf(type));
    const [root] = path;
    if (root === undefined) return undefined;
    // The import of a name that may be only a type must not be kept, since the module may not export it.
    const [entry] = this.#symbols.top.table.locals.get(root) ?? [];
    const found = this.#symbols.resolve(path, namespace, "type");
    const isReadable = (each: Declared) =>
      hasMeaning(each, "value") && !each.typeOnly && (isNeeded || !each.namespace.ambient);
    if (found ? !found.some(isReadable) : entry) {
      const isTypeImport = isNeeded && entry && "path" in entry && entry.typeOnly && entry.specifier;
      const exported = isTypeImport ? this.#symbols.imported(isTypeImport, [...entry.path, ...path.slice(1)]) : [];
      if (exported?.some(isReadable)) this.importedAsTypes.add(root);
      return undefined;
    }
    this.values.add(root);
    return path.join(".");
  }
}

/** The file's text with these names imported as values. No line moves. */
export function importAsValues(names: ReadonlySet<string>, program: Program, text: string): string {
  const withoutType = (part: string) => part.replace(/\btype\b/, "");
  let result = text;
  const replace = ({ start, end }: Node, change: (part: string) => string) => {
    result = result.slice(0, start) + change(result.slice(start, end)) + result.slice(end);
  };
  // From the end, so that the offsets still hold.
  for (const statement of program.body.toReversed()) {
    if (statement.type === "TSImportEqualsDeclaration" && names.has(statement.id.name)) replace(statement, withoutType);
    if (statement.type !== "ImportDeclaration" || !statement.specifiers.some(({ local }) => names.has(local.name)))
      continue;
    const isWhole = statement.importKind === "type";
    for (const specifier of statement.specifiers.toReversed()) {
      if (isWhole && !names.has(specifier.local.name)) replace(specifier, (part) => `type ${part}`);
      if (!isWhole && names.has(specifier.local.name)) replace(specifier, withoutType);
    }
    if (isWhole) replace(statement, withoutType);
  }
  return result;
}

const argumentsOf = ({ expression }: Decorator): Node[] =>
  expression.type === "CallExpression" ? expression.arguments : [];

/** The `Stock` of `new Stock()`, `mock(Stock)`, `mock<Stock>()` and `spy(new Stock())`. */
function typeMadeBy(expression: Node): Node | undefined {
  const node = unwrapped(expression);
  if (node.type === "NewExpression") return node.callee;
  if (node.type !== "CallExpression" || !/^(?:mock|mockFunction|spy)$/.test(pathOf(node.callee).at(-1) ?? ""))
    return undefined;
  const [first] = node.arguments;
  return node.typeArguments?.params[0] ?? (first && (pathOf(first).length > 0 ? first : typeMadeBy(first)));
}
