import { memoize } from "../../util/memoize.ts";
import { causeOfMissing, UNMAPPED_JDK_CLASSES } from "../mappings/unsupported.ts";
import { isTypeDeclaration, type Node } from "../parse/node.ts";
import { ancestry } from "./generics.ts";
import { type FileHead, headOf } from "./imports.ts";
import { javaClass, nameOfTypeParameter, type TypeReader, typeParametersOf, withDimensions } from "./java-class.ts";
import { jdkClass, jdkType, unboxed } from "./jdk.ts";
import { isKnownLibraryClass, libraryClass } from "./libraries.ts";
import { traitsOf } from "./traits.ts";
import {
  BIGINT,
  boxed,
  type ClassInfo,
  classType,
  defineClass,
  simple,
  type Type,
  UNKNOWN,
  variable,
} from "./types.ts";

/** The code under test, as --map describes it. */
export interface PortedCode {
  /** `isCertain`: the source names the class in full, so it exists even if we cannot see it. */
  classNamed(qualified: string, isCertain: boolean): ClassInfo | undefined;
  /** A class of this simple name in any mapped module. */
  classCalled(name: string): ClassInfo | undefined;
  /** Whether its declarations have bigints, which makes every `long` one. */
  usesBigints(): boolean;
}

/** Where the classes of one Java file are to be found in TypeScript. */
export interface Placement {
  readonly origin: "source" | "port";
  place(declaration: Node, outer: ClassInfo | undefined): Pick<ClassInfo, "module" | "path">;
}

interface JavaFile extends FileHead, Placement {
  readonly root: Node;
  readonly classNamed: (name: string) => ClassInfo | undefined;
}

/** All the Java files, and what each name of a type in them means. */
export class Program implements TypeReader {
  readonly #files = new Map<object, JavaFile>();
  readonly #given = new Map<string, Node>();
  readonly #port: PortedCode;

  constructor(openPort: (program: Program) => PortedCode) {
    this.#port = openPort(this);
  }

  add(root: Node, placement: Placement): void {
    const file: JavaFile = {
      ...headOf(root),
      ...placement,
      root,
      classNamed: memoize((name: string) => this.#inFile(file, name)),
    };
    this.#files.set(root.source, file);
    if (placement.origin !== "source") return;
    for (const type of root.children.filter(isTypeDeclaration))
      this.#given.set(qualify(file.packageName, type.get("name").text), type);
  }

  headOf(node: Node): FileHead {
    return this.#files.get(node.source) as JavaFile;
  }

  /** The top-level classes of the given files. */
  givenClasses(): ClassInfo[] {
    return [...this.#given.values()].map(this.classOf);
  }

  readonly classOf: (declaration: Node) => ClassInfo = memoize((node: Node): ClassInfo => {
    const file = this.#files.get(node.source) as JavaFile;
    const around = node.above(isClassNode);
    const outer = around && this.classOf(around);
    const name = node.find("name")?.text ?? `$${node.start}`;
    const qualified = qualify(outer?.qualified ?? file.packageName, name);
    return javaClass(node, { name, qualified, outer, origin: file.origin, ...file.place(node, outer) }, this);
  });

  typeOf(node: Node): Type {
    switch (node.kind) {
      case "array_type":
        return withDimensions(this.typeOf(node.get("element")), node.get("dimensions"));
      case "annotated_type":
        return this.typeOf(node.at(-1));
      case "wildcard":
        return /\b(?:extends|super)\b/.test(node.text) ? this.typeOf(node.at(-1)) : UNKNOWN;
      case "generic_type": {
        const args = node.at(-1).children.map((each) => boxed(this.typeOf(each)));
        const type = this.typeOf(node.at(0));
        return type.info ? { ...type, args } : type;
      }
      case "type_identifier":
      case "scoped_type_identifier":
        return this.#variable(node) ?? this.typeFor(this.classAt(node, namesIn(node)), node);
      default:
        return node.text === "long" ? this.longAt(node) : simple(node.text);
    }
  }

  /** The type that naming a class gives. A box is its primitive, and an alias is what it stands for. */
  typeFor(info: ClassInfo, at: Node): Type {
    const primitive = unboxed(info);
    if (primitive?.name === "long") return boxed(this.longAt(at));
    return primitive ?? info.alias?.() ?? classType(info);
  }

  /** The port's own class of the same name as one of the JDK's. */
  portedClass(name: string): ClassInfo | undefined {
    return this.#port.classCalled(name);
  }

  /** What a `long` is at this place. */
  longAt(node: Node): Type {
    const isGiven = this.#files.get(node.source)?.origin === "source";
    return this.#port.usesBigints() || (isGiven && traitsOf(node).bigLongs) ? BIGINT : simple("long");
  }

  /** The class that a dotted name means at a node. It is a "missing" one if we know none. */
  classAt(node: Node, names: readonly string[]): ClassInfo {
    const [first = "", ...rest] = names;
    const start = /^[a-z]/.test(first) && rest.length > 0 ? undefined : this.findClass(node, first);
    if (!start) return rest.length > 0 ? this.qualifiedClass(names.join(".")) : missingClass(first);
    return rest.reduce(
      (outer, name) => nestedClass(outer, name) ?? missingClass(`${outer.qualified}.${name}`, outer),
      start,
    );
  }

  /** The class that a simple name means at a node. */
  findClass(node: Node, name: string): ClassInfo | undefined {
    for (let inner = node, each = node.parent; each?.parent; inner = each, each = each.parent) {
      const isInBody =
        isClassNode(each) && (each.kind === "class_body" || inner.field === "body" || inner.field === "parameters");
      const member = isInBody ? nestedClass(this.classOf(each), name, true) : undefined;
      if (member) return member;
      const declared =
        each.kind.endsWith("block") &&
        each.children.find((child) => isTypeDeclaration(child) && child.get("name").text === name);
      if (declared) return this.classOf(declared);
    }
    return this.#files.get(node.source)?.classNamed(name);
  }

  readonly qualifiedClass: (qualified: string) => ClassInfo = memoize(
    (qualified: string) => this.#find(qualified, true) ?? missingClass(qualified),
  );

  #find(qualified: string, isCertain: boolean): ClassInfo | undefined {
    const given = this.#given.get(qualified);
    if (given) return this.classOf(given);
    const [, outerName, name = ""] = /^(.*\b[A-Z][\w$]*)\.([\w$]+)$/.exec(qualified) ?? [];
    if (outerName) {
      const outer = this.qualifiedClass(outerName);
      return nestedClass(outer, name, !isCertain) ?? (isCertain ? missingClass(qualified, outer) : undefined);
    }
    const known = this.#port.classNamed(qualified, isCertain) ?? jdkClass(qualified);
    if (known) return known;
    const standIn =
      /^javax?\./.test(qualified) &&
      (isCertain || UNMAPPED_JDK_CLASSES.has(qualified)) &&
      this.portedClass(qualified.replace(/.*\./, ""));
    if (standIn) return standIn;
    const library = libraryClass(qualified);
    if (library) return isCertain || isKnownLibraryClass(library) ? library : undefined;
    return UNMAPPED_JDK_CLASSES.has(qualified) ? missingClass(qualified) : undefined;
  }

  #inFile(file: JavaFile, name: string): ClassInfo | undefined {
    const own = file.root.children.find((each) => isTypeDeclaration(each) && each.get("name").text === name);
    if (own) return this.classOf(own);
    const imported = file.single.get(name);
    if (imported === "java.lang.reflect.Method" && file.root.source.text.includes("org.testng"))
      return libraryClass("org.testng.Method");
    if (imported) return this.qualifiedClass(imported);
    // The port may have its own IllegalStateException, but errors of that name count as the JDK's anyway.
    if (
      /(?:Exception|Error)$/.test(name) &&
      !this.#given.has(qualify(file.packageName, name)) &&
      jdkClass(`java.lang.${name}`)
    )
      return jdkClass(`java.lang.${name}`);
    const statics = file.statics.filter(([, member]) => member === name).map(([owner]) => owner);
    // We only guess which package of a library has a class, so a class that is known for certain comes first.
    const isLibrary = (place: string) => Number(libraryClass(qualify(place, name)) !== undefined);
    for (const place of [
      ...statics,
      file.packageName,
      ...[...file.wildcards, "java.lang"].sort((a, b) => isLibrary(a) - isLibrary(b)),
    ]) {
      const found = this.#find(qualify(place, name), false);
      if (found) return found;
    }
    // What is left must come from a package whose classes we cannot list.
    if (!/^[A-Z].*[a-z]/.test(name)) return undefined;
    for (const place of [file.packageName, ...file.wildcards].filter((each) => !/[A-Z]/.test(each))) {
      const found = this.#port.classNamed(qualify(place, name), true);
      if (found) return found;
    }
    const library = file.wildcards.map((place) => libraryClass(qualify(place, name))).find(Boolean);
    return library
      ? missingClass(name)
      : missingClass(qualify(file.wildcards.length > 0 ? "" : file.packageName, name));
  }

  #variable(node: Node): Type | undefined {
    if (node.kind !== "type_identifier") return undefined;
    const name = node.text;
    for (let each = node.parent; each; each = each.parent) {
      const parameter =
        each.kind.endsWith("declaration") && typeParametersOf(each).find((one) => nameOfTypeParameter(one) === name);
      if (!parameter) continue;
      // A bound may mention its own parameter, as in `T extends Comparable<T>`.
      const bound = node.above(({ kind }) => kind === "type_bound") ? undefined : parameter.child("type_bound")?.at(0);
      return variable(name, bound ? this.typeOf(bound) : jdkType("Object"));
    }
    return undefined;
  }
}

const qualify = (place: string, name: string): string => (place === "" ? name : `${place}.${name}`);

/** A declaration of a class, or the body of an anonymous one. */
export const isClassNode = (node: Node): boolean =>
  isTypeDeclaration(node) || (node.kind === "class_body" && !isTypeDeclaration(node.parent as Node));

function namesIn(type: Node): string[] {
  if (type.kind === "generic_type") return namesIn(type.at(0));
  return type.kind === "scoped_type_identifier" ? [...namesIn(type.at(0)), type.at(-1).text] : [type.text];
}

/** A member class, which may be inherited. A class that we cannot see into seems to have any, unless `onlySeen`. */
export function nestedClass(outer: ClassInfo, name: string, onlySeen = false): ClassInfo | undefined {
  for (const { info } of ancestry(classType(outer))) {
    const found = info?.nested(name);
    if (
      found &&
      !(onlySeen && info?.isOpaque && !(found.origin === "library" && info === outer && isKnownLibraryClass(found)))
    )
      return found;
  }
  return undefined;
}

function missingClass(qualified: string, outer?: ClassInfo): ClassInfo {
  const problem =
    outer?.problem ??
    (outer?.origin === "port" ? `the port has no ${qualified.replace(/^[a-z\d_.]+/, "")}` : causeOfMissing(qualified));
  return defineClass({ name: qualified.replace(/.*\./, ""), qualified, origin: "missing", kind: "class", problem });
}
