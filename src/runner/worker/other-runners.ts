import process from "node:process";
import { UsageError } from "../../model/errors.ts";
import { deno } from "../../platform/runtime.ts";

// Tests that are given to the runtime's own runner would be skipped, or fail unseen, in a run that stays green.

const DECLARES = /^(?:test|it|describe|suite|only|skip|todo|ignore|each|expectFailure|(?:before|after)(?:Each|All)?)$/;

/** A copy of a test function in which all that declares a test or hook throws. The rest, such as `mock`, still works. */
function refusing(real: object, message: string): object {
  const refuse = () => {
    throw new UsageError(message);
  };
  for (const key of Object.keys(real)) {
    const get = () => (DECLARES.test(key) ? refuse : Reflect.get(real, key));
    Object.defineProperty(refuse, key, { enumerable: true, get });
  }
  return refuse;
}

const advice = (what: string) =>
  `specular does not run ${what}. Import describe, it and the hooks from "specular", or pass this file to --exclude.`;

export function refuseDenoTests(): void {
  if (deno) deno.test = refusing(deno.test, advice("Deno.test"));
}

let nodeTest: object | undefined;

/** What `require` and `import` give in place of a module of the runtime's, if anything. */
export function substituteFor(specifier: string): object | undefined {
  if (specifier !== "node:test") return undefined;
  nodeTest ??= refusing(process.getBuiltinModule(specifier), advice('the tests and hooks of "node:test"'));
  return nodeTest;
}
