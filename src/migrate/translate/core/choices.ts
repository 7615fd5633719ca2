import type { Node } from "../../parse/node.ts";

// Whether a member reaches a TODO through others is known only when all files are translated. Until then, its code
// holds the form for either case.

/** `guarded` may hold `GUARD` in place of the helper's name, and `BODY` in place of `plain`. */
export const choice = (member: Node, plain: string, guarded: string): string =>
  `\x13${member.start}\x14${plain}\x17${guarded}\x15`;

export const GUARD = "\x18";
export const BODY = "\x19";

/** `guardAt` gives the helper for the member at an offset, or `undefined` if its plain form will do. */
export function settleChoices(code: string, guardAt: (offset: number) => string | undefined): string {
  return code.replace(/\cS(\d+)\cT([^\cW]*)\cW([^\cU]*)\cU/g, (_, offset: string, plain: string, guarded: string) => {
    const guard = guardAt(Number(offset));
    return guard === undefined ? plain : guarded.replaceAll(GUARD, () => guard).replace(BODY, () => plain);
  });
}
