import { JDK_TABLES } from "../mappings/jdk.ts";
import {
  arrayOf,
  BOXES,
  boxed,
  type ClassInfo,
  CONSTRUCTOR,
  classType,
  defineClass,
  type Field,
  type Members,
  type Method,
  simple,
  type Type,
  variable,
} from "./types.ts";

// Reads the tables in src/migrate/mappings. jdk.ts there describes their format.

const HEADER = /^(class|interface|enum) ([\w.]+)(?:<(.+?)>)?(?: extends (.+?))? = (.+)$/;
const MEMBER = /^(static |abstract )?(?:<(.+?)> )?(?:(.+?) )?([\w|]+)(?:\((.*?)\))?(?: => (.+))?$/;

const byName = new Map<string, ClassInfo>();

/** The class of this qualified name. The tables themselves may use simple names. */
function lookUp(name: string): ClassInfo | undefined {
  if (byName.size === 0)
    for (const table of JDK_TABLES)
      table
        .trim()
        .split(/\n(?=\S)/)
        .forEach(define);
  return byName.get(name);
}

export const jdkClass = (qualified: string): ClassInfo | undefined =>
  qualified.includes(".") ? lookUp(qualified) : undefined;

export function jdkType(name: string, ...args: Type[]): Type {
  const info = lookUp(name);
  if (!info) throw new Error(`The tables have no class ${name}`);
  return classType(info, args.map(boxed));
}

export const allJdkClasses = (): ClassInfo[] => (lookUp("Object") ? [...new Set(byName.values())] : []);

/** The primitive that a class of the JDK boxes. */
export function unboxed(info: ClassInfo): Type | undefined {
  if (info.origin !== "jdk") return undefined;
  const name = Object.keys(BOXES).find((primitive) => BOXES[primitive] === info.name);
  return name === undefined ? undefined : boxed(simple(name));
}

function define(entry: string): void {
  const [header = "", ...lines] = entry.trim().split(/\n\s*/);
  const [, kind, qualified = "", parameters, parents = "", written] = HEADER.exec(header) ?? [];
  if (!kind) throw new Error(`The tables have a wrong header: ${header}`);
  const name = qualified.replace(/.*\./, "");
  const typeParameters = parameters?.split(", ") ?? [];
  const info = defineClass(
    { name, qualified, origin: "jdk", kind: kind as "class", typeParameters, written },
    {
      supertypes: () => readTypes(parents, typeParameters),
      members: (owner) => readMembers(owner, lines),
      nested: (inner) => byName.get(`${qualified}.${inner}`),
    },
  );
  byName.set(qualified, info).set(name, info);
}

function readMembers(owner: ClassInfo, lines: readonly string[]): Members {
  const fields: Field[] = [];
  const methods: Method[] = [];
  for (const line of lines) {
    const arrow = line.includes(" => ") ? line.indexOf(" => ") : line.length;
    const [, modifier, own, result = "", names, list] = MEMBER.exec(line.slice(0, arrow)) ?? [];
    if (!names) throw new Error(`The tables have a wrong member: ${line}`);
    const typeParameters = own?.split(", ") ?? [];
    const variables = [...typeParameters, ...(owner.typeParameters ?? [])];
    const [type = classType(owner)] = readTypes(result, variables);
    for (const name of names.split("|")) {
      const template = line.slice(arrow + 4).replaceAll("$name", name) || undefined;
      const common = { name, owner, template, isStatic: modifier === "static " || name === CONSTRUCTOR };
      if (list === undefined) {
        fields.push({ ...common, type });
        continue;
      }
      const parameters = readTypes(list, variables);
      const required = parameters.length - (list.match(/\?|\.\.\./g)?.length ?? 0);
      const [isAbstract, isVariadic] = [modifier === "abstract ", list.endsWith("...")];
      methods.push({ ...common, isAbstract, typeParameters, parameters, required, isVariadic, returns: type });
    }
  }
  return { fields, methods };
}

function readTypes(text: string, variables: readonly string[]): Type[] {
  const tokens = text.match(/\w+|[<>]|\[\]/g) ?? [];
  const readList = (): Type[] => {
    const types: Type[] = [];
    for (let name = tokens.shift(); name !== undefined && name !== ">"; name = tokens.shift()) {
      const args = tokens[0] === "<" && tokens.shift() ? readList() : [];
      let type =
        variables.includes(name) || name === "L"
          ? variable(name)
          : /^[a-z]/.test(name)
            ? simple(name)
            : jdkType(name, ...args);
      type = (type.info && unboxed(type.info)) ?? type;
      while (tokens[0] === "[]" && tokens.shift()) type = arrayOf(type);
      types.push(type);
    }
    return types;
  };
  return readList();
}
