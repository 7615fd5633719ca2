import type { IAttributes } from "./interfaces.ts";

export class Attributes implements IAttributes {
  #values: Map<string, unknown> | undefined;

  getAttribute(name: string): unknown {
    return this.#values?.get(name);
  }

  setAttribute(name: string, value: unknown): void {
    this.#values ??= new Map();
    this.#values.set(name, value);
  }

  removeAttribute(name: string): unknown {
    const value = this.getAttribute(name);
    this.#values?.delete(name);
    return value;
  }

  getAttributeNames(): Set<string> {
    return new Set(this.#values?.keys());
  }
}
