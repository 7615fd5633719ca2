import { messageOf } from "./exceptions.ts";
import { contains, elementAt, iteratorOf } from "./lists.ts";
import { orElseThrow } from "./optional.ts";
import { trim } from "./text.ts";
import { todo } from "./todo.ts";

/** Calls a method of a value whose type was not known, and which may be a string, an array, a Map or a Set here. */
export function invoke(value: any, method: string, ...args: any[]): any {
  const [first] = args;
  const isBuiltIn = typeof value === "string" || Array.isArray(value) || value instanceof Map || value instanceof Set;
  if (!isBuiltIn && typeof value?.[method] === "function") return value[method](...args);
  switch (method) {
    case "size":
    case "length":
      return value.length ?? value.size;
    case "isEmpty":
      return value === undefined || (isBuiltIn && invoke(value, "size") === 0);
    case "isPresent":
      return value != null;
    case "orElse":
      return value ?? first;
    case "get":
      return args.length === 0 ? orElseThrow(value) : value instanceof Map ? value.get(first) : elementAt(value, first);
    case "contains":
      return typeof value === "string" ? value.includes(first) : contains(value, first);
    case "containsKey":
      return value.has(first);
    case "stream":
      return [...value];
    case "iterator":
      return iteratorOf(value);
    case "trim":
      return trim(value);
    case "getMessage":
      return messageOf(value);
    case "getCause":
      return value.cause;
    default:
      return todo(`${method} on a value whose type is not known`);
  }
}
