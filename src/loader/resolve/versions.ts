import { library } from "../../platform/host.ts";

interface Semver {
  validRange(range: string): string | null;
  satisfies(version: string, range: string): boolean;
}

/** Whether an `npm:` or `jsr:` import that asks for `range` may get this version. A tag such as "latest" allows any. */
export function satisfies(version: string | undefined, range: string | undefined): boolean {
  if (version === undefined || range === undefined || range === "*" || range === version) return true;
  const semver = library<Semver>("semver");
  return semver.validRange(range) === null || semver.satisfies(version, range);
}
