import process from "node:process";

/** `import.meta.env` has these as booleans. */
const BOOLEANS = ["DEV", "PROD", "SSR"];

/** The members of `vi` that replace globals and variables. */
export function stubFunctions<T>(self: () => T) {
  const globals = new Map<PropertyKey, PropertyDescriptor | undefined>();
  const variables = new Map<string, string | undefined>();
  const setVariable = (name: string, value: string | undefined) => {
    if (value === undefined) delete process.env[name];
    else process.env[name] = value;
  };
  return {
    stubGlobal(name: PropertyKey, value: unknown) {
      if (!globals.has(name)) globals.set(name, Object.getOwnPropertyDescriptor(globalThis, name));
      Object.defineProperty(globalThis, name, { value, writable: true, configurable: true, enumerable: true });
      return self();
    },
    unstubAllGlobals() {
      for (const [name, descriptor] of globals) {
        if (descriptor) Object.defineProperty(globalThis, name, descriptor);
        else Reflect.deleteProperty(globalThis, name);
      }
      globals.clear();
      return self();
    },
    stubEnv(name: string, value: unknown) {
      if (!variables.has(name)) variables.set(name, process.env[name]);
      if (BOOLEANS.includes(name)) setVariable(name, value ? "1" : "");
      else setVariable(name, value === undefined ? undefined : String(value));
      return self();
    },
    unstubAllEnvs() {
      for (const [name, value] of variables) setVariable(name, value);
      variables.clear();
      return self();
    },
  };
}
