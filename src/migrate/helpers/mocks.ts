/** Makes a mock return what Mockito does for each method's type. TypeScript's types are gone when the code runs. */
export function defaults(results: Record<string, unknown>) {
  return {
    answer(invocation: { getMethod(): { getName(): string } }): any {
      const name = invocation.getMethod().getName();
      return Object.hasOwn(results, name) ? structuredClone(results[name]) : null;
    },
  };
}
