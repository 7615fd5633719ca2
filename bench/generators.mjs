// Passing evaluations for each second of CPU time, beside fast-check. Lengths are bounded alike in both, and their
// means are printed. Run after `npm run build`.
import fc from "fast-check";
import { asciiChars, booleans, check, ints, lists, records, stringsOf } from "../dist/prop.js";

const ROUNDS = 7;
const upTo = (maxLength) => ({ maxLength, size: "max" });
const ourList = (max) => lists(ints).havingLengthsBetween(0, max);
const ourString = (max) => stringsOf(asciiChars).havingLengthsBetween(0, max);
const length = (value) => value.length;

/** Our generator, fast-check's, the size of a value, and how many checks of 1,000 cases make a round. */
const SUBJECTS = {
  ints: [ints, fc.integer(), () => 1, 100],
  "lists of up to 10 ints": [ourList(10), fc.array(fc.integer(), upTo(10)), length, 40],
  "lists of up to 100 ints": [ourList(100), fc.array(fc.integer(), upTo(100)), length, 10],
  "strings of up to 10": [ourString(10), fc.string(upTo(10)), length, 40],
  "strings of up to 100": [ourString(100), fc.string(upTo(100)), length, 10],
  records: [
    records({ id: ints, name: ourString(10), active: booleans, scores: ourList(10) }),
    fc.record({
      id: fc.integer(),
      name: fc.string(upTo(10)),
      active: fc.boolean(),
      scores: fc.array(fc.integer(), upTo(10)),
    }),
    ({ name, scores }) => name.length + scores.length,
    20,
  ],
};

const CASES = 1000;
const runOurs = (generator, property, seed) => check(generator, property, { seed, minSuccessful: CASES });
const runTheirs = (arbitrary, property, seed) => fc.assert(fc.property(arbitrary, property), { seed, numRuns: CASES });

function round(run, generator, sizeOf, checks) {
  let [evaluations, size] = [0, 0];
  const property = (value) => {
    evaluations++;
    size += sizeOf(value);
    return true;
  };
  const start = process.cpuUsage();
  for (let seed = 1; seed <= checks; seed++) run(generator, property, seed);
  const { user, system } = process.cpuUsage(start);
  if (evaluations !== checks * CASES) throw new Error(`Expected ${checks * CASES} evaluations, but saw ${evaluations}`);
  return { rate: (evaluations * 1e6) / (user + system), size: size / evaluations };
}

const median = (rounds) => rounds.toSorted((a, b) => a.rate - b.rate)[rounds.length >> 1];

const rows = {};
for (const [name, [ourGenerator, theirArbitrary, sizeOf, checks]] of Object.entries(SUBJECTS)) {
  const [ourRounds, theirRounds] = [[], []];
  for (let count = 0; count < ROUNDS; count++) {
    ourRounds.push(round(runOurs, ourGenerator, sizeOf, checks));
    theirRounds.push(round(runTheirs, theirArbitrary, sizeOf, checks));
  }
  const [ours, theirs] = [median(ourRounds), median(theirRounds)];
  rows[name] = {
    "specular (a second)": Math.round(ours.rate),
    "fast-check (a second)": Math.round(theirs.rate),
    ratio: Number((ours.rate / theirs.rate).toFixed(2)),
    "mean sizes": `${ours.size.toFixed(1)}, ${theirs.size.toFixed(1)}`,
  };
}
console.table(rows);
