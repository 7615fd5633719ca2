import { pretty } from "../equality/pretty.ts";
import type { Site } from "../model/tree.ts";
import type { ArgumentRule } from "./argument-matcher.ts";
import { ruleFor } from "./argument-rules.ts";

/** Stands for the member name in the calls of a mock that is itself a function. */
export const FUNCTION_KEY = Symbol("itself");

/** A call, a read or an assignment of one member of a mock. */
export interface MemberAccess {
  readonly key: string | symbol;
  readonly kind: "call" | "get" | "set";
}

/** An access that a mock recorded. */
export interface Call extends MemberAccess {
  /** What messages call the mock. */
  readonly owner: string;
  readonly args: readonly unknown[];
  /** Orders the calls of all mocks. */
  readonly sequence: number;
  readonly site: Site;
  /** Whether Java would see no call here, as for reading a field. `verifyNoMoreInteractions` ignores such an access. */
  readonly incidental: boolean;
  verified: boolean;
}

/** The calls that a stubbing answers or a verification wants. */
export class CallPattern {
  readonly access: MemberAccess;
  readonly #owner: string;
  readonly #rules: readonly ArgumentRule[];

  constructor(owner: string, access: MemberAccess, args: readonly unknown[]) {
    this.access = access;
    this.#owner = owner;
    this.#rules = args.map(ruleFor);
  }

  hasSameMember({ key, kind }: MemberAccess): boolean {
    return key === this.access.key && kind === this.access.kind;
  }

  /** An omitted argument and `undefined` are the same, as they are to the method. */
  matches(call: Call): boolean {
    return (
      this.hasSameMember(call) &&
      call.args.every((arg, index) => index < this.#rules.length || arg === undefined) &&
      this.#rules.every((rule, index) => rule.matches(call.args[index]))
    );
  }

  capture(call: Call): void {
    for (const [index, rule] of this.#rules.entries()) rule.capture?.(call.args[index]);
  }

  /** Why another call of the same member does not match, where its arguments do not show it at a glance. */
  explain(call: Call): string | undefined {
    if (!this.hasSameMember(call)) return undefined;
    const index = this.#rules.findIndex((rule, at) => !rule.matches(call.args[at]));
    const reason = this.#rules[index]?.explain?.(call.args[index]);
    return reason && `argument ${index + 1}: ${reason}`;
  }

  toString(): string {
    const args = this.#rules.map((rule) => rule.describe());
    return formatAccess(this.#owner, this.access, args);
  }
}

export function describeCall(call: Call): string {
  return formatAccess(call.owner, call, call.args.map(pretty));
}

export function formatMember(owner: string, key: string | symbol): string {
  if (key === FUNCTION_KEY) return owner;
  return typeof key === "string" ? `${owner}.${key}` : `${owner}[${key.description}]`;
}

function formatAccess(owner: string, { key, kind }: MemberAccess, args: readonly string[]): string {
  const member = formatMember(owner, key);
  if (kind === "get") return member;
  return kind === "set" ? `${member} = ${args[0]}` : `${member}(${args.join(", ")})`;
}
