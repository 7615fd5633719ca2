import process from "node:process";
import { UsageError } from "../../model/errors.ts";

// Tests that are given to Node's own runner would be skipped, or fail unseen, in a run that stays green.

const DECLARES = /^(?:test|it|describe|suite|only|skip|todo|expectFailure|(?:before|after)(?:Each|All)?)$/;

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

const ADVICE =
  'specular does not run the tests and hooks of "node:test". ' +
  'Import describe, it and the hooks from "specular", or pass this file to --exclude.';

let nodeTest: object | undefined;

/** What `require` and `import` give in place of a module of the runtime's, if anything. */
export function substituteFor(specifier: string): object | undefined {
  if (specifier !== "node:test") return undefined;
  nodeTest ??= refusing(process.getBuiltinModule(specifier), ADVICE);
  return nodeTest;
}
