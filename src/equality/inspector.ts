import type { Runtime, Session } from "node:inspector";
import { mayInspect, nodeModule } from "./host.ts";

/** A field's name and its value. */
export type Field = readonly [name: PropertyKey, value: unknown];

interface Properties {
  readonly privateProperties?: readonly { readonly name: string; readonly value?: Runtime.RemoteObject }[];
  readonly internalProperties?: readonly { readonly name: string; readonly value?: Runtime.RemoteObject }[];
}

const GROUP = "specular.equality";

/** Reads what the language hides, as a debugger does, through V8's inspector protocol. It runs none of the user's code. */
class Inspector {
  readonly #session: Session;
  /** The protocol names objects by id. Values pass in both directions through this object, whose id is known. */
  readonly #box: { value?: unknown } = {};
  readonly #boxId: string | undefined;

  constructor(session: Session) {
    this.#session = session;
    session.connect();
    const key = Symbol.for(GROUP);
    Reflect.set(globalThis, key, this.#box);
    try {
      const expression = `this[Symbol.for("${GROUP}")]`;
      this.#boxId = this.#post<Runtime.EvaluateReturnType>("Runtime.evaluate", { expression }).result.objectId;
    } finally {
      Reflect.deleteProperty(globalThis, key);
    }
  }

  /** The `#private` fields, without the accessors, which have no value. */
  privateFieldsOf(owner: object): Field[] {
    return this.#withProperties(owner, ({ privateProperties = [] }) => {
      const fields = privateProperties.filter(({ value }) => value !== undefined);
      const values = this.#valuesOf(fields.map(({ value }) => value as Runtime.RemoteObject));
      return fields.map(({ name }, index) => [name, values[index]]);
    });
  }

  /** The variables that a function can see, innermost scope first. */
  scopesOf(code: object): Readonly<Record<string, unknown>>[] {
    return this.#withProperties(code, ({ internalProperties = [] }) => {
      const list = internalProperties.find(({ name }) => name === "[[Scopes]]")?.value;
      const [scopes] = (list ? this.#valuesOf([list]) : [[]]) as [ArrayLike<{ object: Record<string, unknown> }>];
      return Array.from(scopes, (scope) => scope.object);
    });
  }

  #withProperties<T>(owner: object, use: (properties: Properties) => T): T {
    this.#box.value = owner;
    try {
      const { objectId } = this.#callOnBox("function () { return this.value; }", []);
      const request = { objectId, ownProperties: true, nonIndexedPropertiesOnly: true };
      return use(this.#post<Properties>("Runtime.getProperties", request));
    } finally {
      this.#box.value = undefined;
      this.#post("Runtime.releaseObjectGroup", { objectGroup: GROUP });
    }
  }

  #valuesOf(remotes: readonly Runtime.RemoteObject[]): unknown[] {
    if (remotes.every((remote) => !remote.objectId && !remote.unserializableValue))
      return remotes.map((remote) => remote.value);
    const values = remotes.map(({ objectId, unserializableValue, value }) => ({
      objectId,
      unserializableValue,
      value,
    }));
    this.#callOnBox("function (...values) { this.value = values; }", values);
    return this.#box.value as unknown[];
  }

  #callOnBox(functionDeclaration: string, values: readonly object[]): Runtime.RemoteObject {
    const call = { objectId: this.#boxId, functionDeclaration, arguments: values, objectGroup: GROUP, silent: true };
    return this.#post<Runtime.CallFunctionOnReturnType>("Runtime.callFunctionOn", call).result;
  }

  #post<T>(method: string, parameters: object): T {
    let answer: unknown;
    withoutDelay(() =>
      this.#session.post(method, parameters, (_, result) => {
        answer = result;
      }),
    );
    if (!answer) throw new Error(`The inspector did not answer ${method}.`);
    return answer as T;
  }
}

/** Node delivers an answer at once. Deno has it at once too, but hands it to `process.nextTick`. */
function withoutDelay(post: () => void): void {
  const process = "Deno" in globalThis ? nodeModule<{ nextTick: unknown }>("process") : undefined;
  if (!process) {
    post();
    return;
  }
  const { nextTick } = process;
  const deliveries: (() => void)[] = [];
  process.nextTick = (deliver: () => void) => deliveries.push(deliver);
  try {
    post();
  } finally {
    process.nextTick = nextTick;
  }
  for (const deliver of deliveries) deliver();
}

let inspector: Inspector | "unavailable" | undefined;

/** The result of `ask`, or `undefined` if there is no inspector to ask or it fails. */
export function inspect<T>(ask: (inspector: Inspector) => T): T | undefined {
  try {
    if (!inspector && mayInspect()) {
      inspector = "unavailable";
      const module = nodeModule<typeof import("node:inspector")>("inspector");
      if (module) inspector = new Inspector(new module.Session());
    }
    return typeof inspector === "object" ? ask(inspector) : undefined;
  } catch {
    return undefined;
  }
}
