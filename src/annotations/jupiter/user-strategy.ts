import { reasonOf } from "../../assert/wording.ts";
import type { ClassModel } from "../reader/class-model.ts";

/**
 * Asks a class of the user's, such as an orderer, while the tree is being built. What it throws becomes a mistake of the
 * test class, and the result is then `undefined`.
 */
export function askStrategy<S, T>(model: ClassModel, Strategy: new () => S, ask: (strategy: S) => T): T | undefined {
  try {
    return ask(new Strategy());
  } catch (error) {
    const message = `${Strategy.name} failed: ${reasonOf(error)}`;
    if (!model.mistakes.some((mistake) => mistake.message === message)) model.mistake(message);
    return undefined;
  }
}
