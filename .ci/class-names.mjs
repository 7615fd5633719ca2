/** esbuild calls a class that mentions itself `_Name`, which users would see. Its `keepNames` slows every start. */
export function restoreClassNames(code) {
  const names = [...code.matchAll(/\b(\w+)\s*=\s*class\s+_\1\b/g)].map(([, name]) => name);
  return names.length === 0 ? code : code.replace(new RegExp(`\\b_(${names.join("|")})\\b`, "g"), "$1");
}
