/** Folds case as Java's `equalsIgnoreCase` does: one character at a time, so that "ß" is not "SS". */
export function foldCase(text: string): string {
  const fold = (character: string): string => {
    const upper = character.toUpperCase();
    return [...(upper.length === character.length ? upper : character).toLowerCase()][0] as string;
  };
  return Array.from(text, fold).join("");
}
