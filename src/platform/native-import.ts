/** The runtime's own `import()`. Cached bytecode cannot call that, so the built runtime is handed this function. */
export const importNatively = (specifier: string): Promise<Record<string, unknown>> => import(specifier);
