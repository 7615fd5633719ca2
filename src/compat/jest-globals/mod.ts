import { createRequire } from "node:module";
import { join } from "node:path";
import { UsageError } from "../../model/errors.ts";
import type { FrontEnd } from "../../model/front-end.ts";

const SPECIFIER = "@jest/globals";
const DECLARING = ["describe", "test", "it", "beforeAll", "beforeEach", "afterEach", "afterAll"];
const OF_MOCKER = [
  "fn",
  "spyOn",
  "replaceProperty",
  "mocked",
  "isMockFunction",
  "clearAllMocks",
  "resetAllMocks",
  "restoreAllMocks",
];

/** Lends Jest's `expect` and spies to tests that run by other rules. The package itself throws outside Jest. */
export function createFrontEnd(root: string): FrontEnd {
  let substitute: object | undefined;
  return {
    substituteFor(specifier) {
      if (specifier !== SPECIFIER) return undefined;
      substitute ??= borrowFrom(root);
      return substitute;
    },
  };
}

function borrowFrom(root: string): object {
  const refusal = (name: string, instead: string) => () => {
    throw new UsageError(`${name} of "${SPECIFIER}" works only in a file that runs by Jest's rules. ${instead}`);
  };
  const { expect } = load(root, "@jest/expect", "expect");
  const mocker = new (load(root, "jest-mock").ModuleMocker)(globalThis);
  const others = 'Take mockModule or useFakeTimers from "specular/mock".';
  const jest = new Proxy(Object.fromEntries(OF_MOCKER.map((name) => [name, mocker[name]?.bind(mocker)])), {
    get: (own, name) =>
      typeof name !== "string" || name in own || name === "then"
        ? Reflect.get(own, name)
        : refusal(`jest.${name}`, others),
  });
  return {
    expect,
    jest,
    ...Object.fromEntries(DECLARING.map((name) => [name, refusal(name, 'Import it from "specular".')])),
  };
}

/** Loads the last package of a chain of dependencies. */
function load(root: string, ...chain: string[]) {
  let from = join(root, "package.json");
  let isFound = false;
  for (const name of [SPECIFIER, ...chain]) {
    try {
      from = createRequire(from).resolve(name);
      isFound = true;
    } catch {
      isFound = false;
    }
  }
  if (isFound) return createRequire(from)(from);
  throw new UsageError(`"${SPECIFIER}" needs Jest, which is not installed. Install it: npm install --save-dev jest`);
}
