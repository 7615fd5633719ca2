/** Mocha's `check-leaks`: finds the globals that have appeared since it last looked. */
export class LeakCheck {
  readonly #known = new Set(Object.keys(globalThis));

  constructor(private readonly allowed: readonly string[]) {}

  /** Each leak is reported once. In a pattern, the first `*` stands for all the rest of a name. */
  errors(alsoAllowed: readonly string[] = []): Error[] {
    const patterns = [...this.allowed, ...alsoAllowed, "mocha-*"].map((pattern) => pattern.split("*"));
    const isAllowed = (name: string) =>
      /^\d/.test(name) ||
      patterns.some(([start = "", ...rest]) => (rest.length > 0 ? name.startsWith(start) : name === start));
    const leaks = Object.keys(globalThis).filter((name) => !this.#known.has(name) && !isAllowed(name));
    if (leaks.length === 0) return [];
    for (const name of leaks) this.#known.add(name);
    const names = leaks.map((name) => `'${name}'`).join(", ");
    return [
      new Error(`global leak(s) detected: ${names}. Declare each variable, or allow it with Mocha's "global" option.`),
    ];
  }
}
