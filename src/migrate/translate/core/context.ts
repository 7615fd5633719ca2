import type { Comment, Node } from "../../parse/node.ts";
import type { Program } from "../../resolve/program.ts";
import { type Traits, traitsOf } from "../../resolve/traits.ts";
import { type ClassInfo, type Type, VOID } from "../../resolve/types.ts";
import type { Code } from "./code.ts";

/** The parts of the translator call each other through this, since the grammar is recursive and imports must not be. */
export interface Translators {
  expression(cx: Context, node: Node, expected?: Type): Code;
  statement(cx: Context, node: Node): string[];
  /** The statements among a node's children, with their comments. */
  statements(cx: Context, parent: Node, statements?: readonly Node[]): string[];
  /** A local or an anonymous class. */
  localClass(cx: Context, node: Node): string;
}

/** What a field, a method or a class needs in order to run. */
export interface Needs {
  /** The members that it uses, and the classes that it makes instances of. */
  readonly uses: Set<Node>;
  /** Why parts of it are left to do. */
  readonly todos: string[];
  /** Some of those parts lie where code may catch the error that they throw. */
  hasBuriedTodo: boolean;
}

export interface FileState {
  readonly program: Program;
  readonly translators: Translators;
  /** The comments that are in the output already. */
  readonly printed: Set<Comment>;
  /** Names that the output declares. */
  readonly names: Set<string>;
  readonly needs: Map<Node, Needs>;
  /** The methods that are known to be async. All files share this. */
  readonly asyncMethods: Set<Node>;
}

/** A class whose body is being translated. */
export interface Frame {
  readonly info: ClassInfo;
  readonly parent: Frame | undefined;
  /** How its code spells its instance, if not as `this`. */
  readonly self?: string;
  /** The instance of the parent frame, given this one's. */
  outerOf(self: string): string;
}

/** A method, a lambda or a switch expression whose body is being translated. */
export interface Body {
  readonly returns: Type;
  /** The types of the values that it returns. */
  readonly results: Type[];
  readonly mayAwait: boolean;
  awaits: boolean;
}

export const newBody = (returns: Type, mayAwait = false): Body => ({ returns, results: [], mayAwait, awaits: false });

interface State {
  readonly file: FileState;
  readonly frame: Frame | undefined;
  readonly needs: Needs;
  readonly body: Body;
  /** Declarations that must stand at the start of the method, and before the current statement. */
  readonly prologue: Set<string>;
  readonly hoisted: string[];
  /** Constants are written as their values, because a decorator runs before its class exists. */
  readonly inlinesConstants: boolean;
}

/** One scope of the Java source. */
export class Context implements State {
  declare readonly file: FileState;
  declare readonly frame: Frame | undefined;
  declare readonly needs: Needs;
  declare readonly body: Body;
  declare readonly prologue: Set<string>;
  declare readonly hoisted: string[];
  declare readonly inlinesConstants: boolean;
  readonly variables = new Map<string, Code>();

  constructor(
    state: State,
    readonly parent?: Context,
  ) {
    const { file, frame, needs, body, prologue, hoisted, inlinesConstants } = state;
    Object.assign(this, { file, frame, needs, body, prologue, hoisted, inlinesConstants });
  }

  static of(file: FileState): Context {
    const needs = newNeeds();
    return new Context({
      file,
      frame: undefined,
      needs,
      body: newBody(VOID),
      prologue: new Set(),
      hoisted: [],
      inlinesConstants: false,
    });
  }

  get program(): Program {
    return this.file.program;
  }

  inner(changes: Partial<State> = {}): Context {
    return new Context({ ...this, ...changes }, this);
  }

  /** The scope of a member class's body. */
  inClass(info: ClassInfo): Context {
    const outside = info.outer && this.frame?.info !== info.outer ? this.inClass(info.outer) : this;
    return outside.inner({ frame: { info, parent: outside.frame, outerOf: (self) => `${self}.outer` } });
  }

  /** The scope of a member, whose needs are kept apart. */
  inMember(node: Node, body: Body): Context {
    const needs = this.file.needs.get(node) ?? newNeeds();
    this.file.needs.set(node, needs);
    return this.inner({ needs, body, prologue: new Set(), hoisted: [] });
  }

  expression(node: Node, expected?: Type): Code {
    return this.file.translators.expression(this, node, expected);
  }

  typeOf(node: Node): Type {
    return this.program.typeOf(node);
  }

  traits(node: Node): Traits {
    return traitsOf(node);
  }
}

const newNeeds = (): Needs => ({ uses: new Set(), todos: [], hasBuriedTodo: false });
