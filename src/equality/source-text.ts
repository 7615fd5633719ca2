// What the text of a class or a getter says. There is no parser here, so each answer is a reading of usual code.

const NAME = "[\\w$\\u0080-\\uffff]+";
const MEMBER = "#?[\\w$\\u0080-\\uffff]+";

export function sourceOf(code: unknown): string {
  return typeof code === "function" ? Function.prototype.toString.call(code) : "";
}

export function isNative(source: string): boolean {
  return /\[native code\]\s*\}$/.test(source);
}

function namesIn(source: string, pattern: string, flags = "g"): string[] {
  const matches = [...source.matchAll(new RegExp(pattern, flags))];
  return [...new Set(matches.map((match) => match.slice(1).find(Boolean) as string))];
}

/** The members that code takes from `this`. */
export function membersUsedBy(source: string): string[] {
  return namesIn(source, String.raw`\bthis\s*\??\.\s*(${MEMBER})`);
}

/** The text of a private method or getter in the text of its class, or "". */
export function privateMethodIn(source: string, name: string): string {
  const head = new RegExp(String.raw`(?<!\.\s*)${escaped(name)}\s*\([^{;]*\)\s*\{`).exec(source);
  if (!head) return "";
  let end = head.index + head[0].length;
  for (let depth = 1; depth > 0 && end < source.length; end++)
    depth += source[end] === "{" ? 1 : source[end] === "}" ? -1 : 0;
  return source.slice(head.index, end);
}

/** The `#private` names that a class uses, without its methods and static members. */
export function privateNamesIn(source: string): string[] {
  if (!source.includes("#")) return [];
  const statics = namesIn(source, String.raw`\bstatic\s+(#${NAME})`);
  const used = namesIn(source, String.raw`[\w$)\]?]\s*\.\s*(#${NAME})`);
  return used.filter((name) => !statics.includes(name) && !privateMethodIn(source, name));
}

/** The field that a getter returns, if that is all it does. */
export function fieldReturnedBy(getter: string): string | undefined {
  return new RegExp(String.raw`^[^{]*\{\s*return this\.(#${NAME});?\s*\}$`).exec(getter)?.[1];
}

// A class may keep private state in a WeakMap, as in `secrets.get(this)`. A compiler does that to `#private` fields for
// older runtimes, and calls a helper, as in `__classPrivateFieldGet(this, _secret, "f")`.
function storeAccess(): string {
  const direct = String.raw`(?<![.\w$#])(${NAME})\.(?:get\(this\)|set\(this,)`;
  const byHelper = String.raw`private[\w.]*\)?\(this,\s*(${NAME})(?:(?:,\s*"f")?\))?`;
  return `${direct}|${byHelper}`;
}

/** The variables that may hold maps from instances to their state. */
export function storeNamesIn(source: string): string[] {
  return namesIn(source, storeAccess(), "gi");
}

/** Rewrites each use of these stores as if it were the use of a field. */
export function withStoresAsFields(source: string, stores: readonly string[]): string {
  if (stores.length === 0) return source;
  return source.replace(new RegExp(storeAccess(), "gi"), (use, map, helped) =>
    stores.includes(map ?? helped) ? ` this.${map ?? helped}${use.endsWith(")") ? "" : " = "}` : use,
  );
}

/** Whether code learns about its object only from the values of members of `this`, and not from their identity. */
export function usesOnlyMembers(source: string): boolean {
  const byIdentity = /[=!]==?\s*(?!undefined|null|void|true|false)[A-Za-z_$]|\.(?:get|has|is|includes|indexOf)\(this\b/;
  return !byIdentity.test(source) && !/\[native code\]|\bsuper\b|\bthis\b(?!\s*\??\.\s*[^\s[])/.test(source);
}

/** The fields that code counts up or takes from, so that a second call finds them changed. */
export function fieldsConsumedBy(source: string): string[] {
  const path = String.raw`this\.(${MEMBER})(?:\??\.${MEMBER})*`;
  const change = String.raw`\s*(?:\+\+|--|[-+]=)|\??\.(?:shift|pop|splice|next|dequeue|take|poll)\(`;
  const changed = namesIn(source, String.raw`(?:\+\+|--)\s*${path}|${path}(?:${change})`);
  // A field that is assigned first is a result being worked out.
  const assigned = namesIn(source, String.raw`this\.(${MEMBER})\s*(?:\?\?|\|\|)?=(?!=)`);
  return changed.filter((name) => !assigned.includes(name));
}

/** The fields that code names where it returns or yields. */
export function fieldsGivenBy(source: string): string[] {
  return membersUsedBy(source.match(/\b(?:return|yield)\b[^;\n]*/g)?.join(";") ?? "");
}

/** The fields that code reads for more than their size. */
export function fieldsReadBy(source: string): string[] {
  return membersUsedBy(source.replace(new RegExp(String.raw`this\.${MEMBER}\.(?:length|size)\b`, "g"), ""));
}

/** The fields that a class fills when they are first needed. */
export function lazyFieldsIn(source: string): string[] {
  const field = String.raw`this\.(${MEMBER})`;
  const isUnset = String.raw`(?:!${field}|${field}\s*===?\s*(?:undefined|null|void 0))`;
  const filled = String.raw`if\s*\(${isUnset}\)\s*\{?[^{}]{0,200}?this\.(?:\2\3)\s*=(?!=)`;
  return namesIn(source, String.raw`${field}\s*(?:\?\?|\|\|)=|${filled}`);
}

function escaped(name: string): string {
  return name.replaceAll("$", "\\$&");
}
