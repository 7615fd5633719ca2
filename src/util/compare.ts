/** A comparator for `sort`. It orders numbers, even infinite ones, and orders strings by UTF-16 units as Java does. */
export function compare<T extends number | string>(a: T, b: T): number {
  return a < b ? -1 : a > b ? 1 : 0;
}
