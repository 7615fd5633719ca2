import process from "node:process";
import { UsageError } from "../../model/errors.ts";
import type { FrontEnd } from "../../model/front-end.ts";

const DECLARES_TESTS = /^(?:test|it|describe|suite|only|skip|todo|expectFailure|(?:before|after)(?:Each|All)?)$/;

const ADVICE =
  'specular does not run the tests and hooks of "node:test". ' +
  'Import describe, it and the hooks from "specular", or pass this file to --exclude.';

/** Refuses the tests of "node:test". Node's runner would skip them or hide their failures, and the run would pass. */
export function createFrontEnd(): FrontEnd {
  let substitute: object | undefined;
  return {
    substituteFor(specifier) {
      if (specifier !== "node:test") return undefined;
      substitute ??= refusingCopyOf(process.getBuiltinModule(specifier));
      return substitute;
    },
  };
}

/** In the copy, each function that declares a test or a hook throws. The rest, such as `mock`, still works. */
function refusingCopyOf(real: object): object {
  const refuse = () => {
    throw new UsageError(ADVICE);
  };
  for (const key of Object.keys(real)) {
    const get = () => (DECLARES_TESTS.test(key) ? refuse : Reflect.get(real, key));
    Object.defineProperty(refuse, key, { enumerable: true, get });
  }
  return refuse;
}
