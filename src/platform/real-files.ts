import { nativeBinding } from "./native-binding.ts";

// A package such as mock-fs replaces the native functions behind node:fs, so keeping `fs.writeSync` is not enough.

type Binding = Record<string, unknown>;

const NAMES = ["writeString", "writeBuffer", "read", "fstat", "open", "close"];

const binding = nativeBinding<Binding>("fs");
const originals = NAMES.map((name) => binding?.[name]);

/** Makes a function that opens files or uses their descriptors reach the real ones, whatever a test has faked. */
export function withRealFiles<F extends (...args: never[]) => unknown>(action: F): F {
  if (!binding) return action;
  const guarded = (...args: never[]) => {
    if (binding.writeString === originals[0]) return action(...args);
    const fakes = NAMES.map((name) => binding[name]);
    for (const [index, name] of NAMES.entries()) binding[name] = originals[index];
    try {
      return action(...args);
    } finally {
      for (const [index, name] of NAMES.entries()) binding[name] = fakes[index];
    }
  };
  return guarded as F;
}
