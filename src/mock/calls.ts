import { pretty } from "../equality/pretty.ts";
import type { Site } from "../model/tree.ts";
import type { ArgumentRule } from "./argument-matcher.ts";
import { ruleFor } from "./argument-rules.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Strictness } from "./strictness.ts";

/** Stands for the member name in the calls of a mock that is itself a function. */
export const FUNCTION_KEY = Symbol("itself");

/** A call, a read or an assignment of one member of a mock. */
export interface MemberAccess {
  readonly key: string | symbol;
  readonly kind: "call" | "get" | "set";
}

/** Runs the class's own code for a call. */
export type RealCall = (args: readonly unknown[]) => unknown;

/** Gives the result of a call. */
export type Responder = (call: Call) => unknown;

export interface Stub {
  readonly pattern: CallPattern;
  /** Given in turn; the last one repeats. */
  readonly answers: Responder[];
  /** How many answers it has given. */
  given: number;
  /** Whether any call has matched it. As in Mockito, the call that names a later stubbing counts. */
  wasUsed: boolean;
  /** The call that named it. */
  readonly call: Call;
  readonly strictness?: Strictness | undefined;
  /** The mock that it returns, if a deep stub made it. */
  readonly child?: object;
}

/** An access that a mock recorded. */
export interface Call extends MemberAccess {
  readonly mock: object;
  /** What messages call the mock. */
  readonly owner: string;
  readonly args: readonly unknown[];
  /** Orders the calls of all mocks. */
  readonly sequence: number;
  readonly site: Site;
  /** Whether Java would see no call here, as for reading a field. `verifyNoMoreInteractions` ignores such an access. */
  readonly incidental: boolean;
  readonly real: RealCall | undefined;
  /** Gives the result where there is neither a stubbing nor a default answer. */
  readonly fallback: RealCall;
  /** The arguments as they were when the call was made. */
  snapshot?: Snapshot | undefined;
  /** The stubbing that answered it. */
  stub?: Stub | undefined;
  verified: boolean;
  /** Set by `ignoreStubs`. */
  ignored?: boolean;
}

/** The calls that a stubbing answers or a verification wants. */
export class CallPattern {
  readonly access: MemberAccess;
  readonly #owner: string;
  readonly rules: readonly ArgumentRule[];

  constructor(owner: string, access: MemberAccess, args: readonly unknown[]) {
    this.access = access;
    this.#owner = owner;
    this.rules = args.map(ruleFor);
  }

  hasSameMember({ key, kind }: MemberAccess): boolean {
    return key === this.access.key && kind === this.access.kind;
  }

  /**
   * An omitted argument and `undefined` are the same, as they are to the method.
   * @param asJava Lets a wanted `null` match an `undefined` that was passed, since Java has only one null.
   */
  matches(call: MemberAccess & Pick<Call, "args">, asJava = false): boolean {
    const isJavaNull = (rule: ArgumentRule, index: number) =>
      asJava && rule.value?.wanted === null && index < call.args.length && call.args[index] === undefined;
    return (
      this.hasSameMember(call) &&
      call.args.every((arg, index) => index < this.rules.length || arg === undefined) &&
      this.rules.every((rule, index) => isJavaNull(rule, index) || rule.matches(call.args[index]))
    );
  }

  get wantsNull(): boolean {
    return this.rules.some((rule) => rule.value?.wanted === null);
  }

  /** Whether both were written with the same matchers and with equal values. */
  isSameAs(other: CallPattern): boolean {
    const isSame = ({ value, describe }: ArgumentRule, index: number) => {
      const theirs = other.rules[index] as ArgumentRule;
      return value && theirs.value ? theirs.matches(value.wanted) : describe() === theirs.describe();
    };
    return this.hasSameMember(other.access) && this.rules.length === other.rules.length && this.rules.every(isSame);
  }

  capture(call: Call): void {
    for (const [index, rule] of this.rules.entries()) rule.capture?.(call.args[index]);
  }

  /** Why another call of the same member does not match, where its arguments do not show it at a glance. */
  explain(call: Call): string | undefined {
    if (!this.hasSameMember(call)) return undefined;
    const index = this.rules.findIndex((rule, at) => !rule.matches(call.args[at]));
    const reason = this.rules[index]?.explain?.(call.args[index]);
    return reason && `argument ${index + 1}: ${reason}`;
  }

  toString(): string {
    const args = this.rules.map((rule) => rule.describe());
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
