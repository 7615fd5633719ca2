// How often specular and fast-check reach a smallest counterexample in the 13 shrinking challenges, with 1,000 cases
// a run. Run after `npm run build`: node bench/shrinking.mjs [seeds, default 100]
import fc from "fast-check";
import * as specular from "../dist/prop.js";
import { challengesIn } from "../fixtures/properties/challenges.mjs";

const SEEDS = Number(process.argv[2] ?? 100);
const CASES = 1000;
/** Each library may spend this many milliseconds on shrinking. */
const LIMIT = 5000;

/** The challenges' vocabulary in fast-check's own terms. */
function inFastCheck() {
  // Adds the three methods that the challenges call by specular's names.
  const named = (arbitrary, extras) => Object.assign(arbitrary, { flatMap: arbitrary.chain }, extras);
  const between = (min, max) => named(fc.integer({ min, max }));
  return {
    ints: fc.integer(),
    posInts: between(1, 2 ** 31 - 1),
    shorts: between(-32768, 32767),
    intsBetween: between,
    lists: (element) =>
      named(fc.array(element), { havingLength: (n) => fc.array(element, { minLength: n, maxLength: n }) }),
    specificValue: fc.constant,
    tuples: fc.tuple,
    // The depth limit ends the recursion, and cross-shrinking lets a branch become a leaf.
    evenly: (...arbitraries) => fc.oneof({ depthSize: "small", maxDepth: 8, withCrossShrink: true }, ...arbitraries),
    frequency: (...pairs) =>
      fc.oneof({ withCrossShrink: true }, ...pairs.map(([weight, arbitrary]) => ({ weight, arbitrary }))),
    lazy(make) {
      let made;
      const target = () => {
        made ??= make();
        return made;
      };
      return new (class extends fc.Arbitrary {
        generate = (random, bias) => target().generate(random, bias);
        canShrinkWithoutContext = (value) => target().canShrinkWithoutContext(value);
        shrink = (value, context) => target().shrink(value, context);
      })();
    },
    whenever: fc.pre,
  };
}

const LIBRARIES = {
  specular: {
    challenges: challengesIn(specular),
    counterexample(generators, property, seed) {
      try {
        specular.check(...generators, property, { seed, minSuccessful: CASES, maxShrinkTime: LIMIT });
      } catch (error) {
        if (!(error instanceof specular.PropertyCheckFailedError)) throw error;
        return error.args.length > 0 ? error.args : undefined;
      }
    },
  },
  "fast-check": {
    challenges: challengesIn(inFastCheck()),
    counterexample(generators, property, seed) {
      const options = { seed, numRuns: CASES, interruptAfterTimeLimit: LIMIT };
      return fc.check(fc.property(...generators, property), options).counterexample ?? undefined;
    },
  },
};

function measure({ challenges, counterexample }, name) {
  const { generators, property, isSmallest } = challenges[name];
  let [found, smallest, evaluations] = [0, 0, 0];
  const counted = (...args) => {
    evaluations++;
    return property(...args);
  };
  const start = process.cpuUsage();
  for (let seed = 1; seed <= SEEDS; seed++) {
    const args = counterexample(generators, counted, seed);
    if (args) found++;
    if (args && isSmallest(args)) smallest++;
  }
  const { user, system } = process.cpuUsage(start);
  return {
    found,
    smallest,
    evaluations: Math.round(evaluations / SEEDS),
    ms: Math.round((user + system) / SEEDS / 100) / 10,
  };
}

const rows = {};
const solved = { specular: 0, "fast-check": 0 };
for (const name of Object.keys(LIBRARIES.specular.challenges)) {
  for (const [library, runner] of Object.entries(LIBRARIES)) {
    const { found, smallest, evaluations, ms } = measure(runner, name);
    rows[`${name}: ${library}`] = { falsified: found, smallest, "evaluations a run": evaluations, "CPU ms a run": ms };
    if (smallest >= 0.95 * SEEDS) solved[library]++;
  }
}
console.table(rows);
for (const [library, count] of Object.entries(solved)) {
  console.log(`${library}: a smallest case in at least 95% of ${SEEDS} seeds on ${count} of 13`);
}
