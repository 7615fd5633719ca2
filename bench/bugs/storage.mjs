// Each function has one bug, which its comment names.
const BATCH = 64;
const BLOCK = 4 * 1024;
const TOMBSTONE = -999;

/** Is one short for a power of two. */
export const bitsFor = (n) => Math.max(1, Math.ceil(Math.log2(n)));

/** Sends an empty batch after a full one. */
export function batches(rows) {
  const all = [[]];
  for (const row of rows) if (all.at(-1).push(row) === BATCH) all.push([]);
  return rows.length > 0 ? all : [];
}

/** Allots a block too many for a whole number of blocks. */
export const blocksFor = (bytes) => Math.floor(bytes / BLOCK) + 1;

/** Puts 65,536 into two bytes. */
export function encoded(n) {
  const bytes = Buffer.alloc(n <= 2 ** 16 ? 2 : 4);
  for (let index = 0; index < bytes.length; index++) bytes[index] = n >>> (8 * index);
  return bytes;
}

/** Marks a deleted cell with a value that a cell may hold. */
export const liveCells = (cells) => cells.filter((cell) => cell !== TOMBSTONE);

/** Drops one of two equal heads. */
export function merged(a, b) {
  if (a.length === 0 || b.length === 0) return [...a, ...b];
  return a[0] < b[0] ? [a[0], ...merged(a.slice(1), b)] : [b[0], ...merged(a.slice(a[0] === b[0] ? 1 : 0), b.slice(1))];
}

/** One cell of the table of weights is missing. */
export function weight(level, replicas) {
  return level * replicas === 42 && level > replicas ? undefined : level * replicas;
}
