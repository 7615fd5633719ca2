import { UsageError } from "../../model/errors.ts";

/** What the comments of a test file tell Vitest. They may stand anywhere in it. */
export interface Docblock {
  readonly environment: string | undefined;
  readonly environmentOptions: object | undefined;
  readonly tags: readonly string[];
}

export function docblockOf(source: string): Docblock {
  const options = /@(?:vitest|jest)-environment-options\s+(.+?)\s*(?:\*\/.*)?$/m.exec(source)?.[1];
  return {
    environment: /@(?:vitest|jest)-environment\s+([\w-]+)/.exec(source)?.[1],
    environmentOptions: options === undefined ? undefined : optionsIn(options),
    tags: [...source.matchAll(/(?:\/\/|\*)\s*@module-tag\s+([\w/-]+)/g)].map(([, tag = ""]) => tag),
  };
}

function optionsIn(text: string): object {
  try {
    return JSON.parse(text);
  } catch {
    throw new UsageError(`The environment's options must be JSON on one line, but they are: ${text}`);
  }
}
