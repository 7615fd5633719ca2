import { measure } from "./measure.mjs";
import { batches, bitsFor, blocksFor, encoded, liveCells, merged, weight } from "./storage.mjs";

const sorted = (numbers) => numbers.toSorted((a, b) => a - b);

measure("tuned", (g) => ({
  "the bits of a power of two": [g.between(1000, 2e9), (n) => 2 ** bitsFor(n) > n],
  "a list of exactly one batch": [g.lists(g.ints), (rows) => batches(rows).every((batch) => batch.length > 0)],
  "a whole number of blocks": [g.between(1, 1e9), (bytes) => blocksFor(bytes) === Math.ceil(bytes / 4096)],
  "the limit of two bytes": [g.between(0, 2e9), (n) => encoded(n).readUIntLE(0, encoded(n).length) === n],
  "a sentinel among the data": [g.lists(g.ints), (cells) => liveCells(cells).length === cells.length],
  "equal elements in a merge": [
    g.lists(g.between(1000, 1e9)),
    g.lists(g.between(1000, 1e9)),
    (a, b) => merged(sorted(a), sorted(b)).length === a.length + b.length,
  ],
  "one cell of a small table": [g.between(1, 9), g.between(1, 9), (a, b) => Number.isInteger(weight(a, b))],
}));
