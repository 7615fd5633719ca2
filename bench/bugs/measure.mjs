// Declares a test for each bug, which counts the seeds with which each library finds it.
import { appendFileSync } from "node:fs";
import fc from "fast-check";
import { test } from "specular";
import * as prop from "specular/prop";

const { BUG_SEEDS, BUG_SET, BUG_RESULTS } = process.env;

/** The same domains in fast-check's terms. `size` is "small" by default, and "max" matches specular's lengths. */
function inFastCheck(size) {
  const lengths = size ? { size, maxLength: 100 } : {};
  return {
    ints: fc.integer(),
    between: (min, max) => fc.integer({ min, max }),
    doublesBetween: (min, max) => fc.double({ min, max, noNaN: true }),
    datesBetween: (min, max) => fc.date({ min, max, noInvalidDate: true }),
    strings: fc.string(lengths),
    unicodeStrings: fc.string({ ...lengths, unit: "binary" }),
    lists: (element) => fc.array(element, lengths),
    records: (fields) => fc.record(fields),
  };
}

function specularFinds(law, seed) {
  try {
    prop.check(...law, { seed, maxShrinkTime: 0 });
    return false;
  } catch (error) {
    if (error instanceof prop.PropertyCheckFailedError && error.args.length > 0 && !error.cause) return true;
    throw error;
  }
}

const fastCheckFinds = (law, seed) => fc.check(fc.property(...law), { seed, endOnFailure: true }).failed;

/** `lawsIn` gives the generators and the property for each bug, in the vocabulary that it gets. */
export function measure(set, lawsIn) {
  const libraries = {
    specular: [lawsIn({ unicodeStrings: prop.stringsOf(prop.unicodeChars), ...prop }), specularFinds],
    "fast-check": [lawsIn(inFastCheck()), fastCheckFinds],
    "fast-check, long": [lawsIn(inFastCheck("max")), fastCheckFinds],
  };
  const seeds = Array.from({ length: Number(BUG_SEEDS) }, (_, index) => index + 1);
  for (const bug of Object.keys(libraries.specular[0])) {
    test(bug, () => {
      if (BUG_SET && BUG_SET !== set) return;
      const finds = Object.entries(libraries).map(([library, [laws, isFound]]) => [
        library,
        seeds.filter((seed) => isFound(laws[bug], seed)).length,
      ]);
      appendFileSync(BUG_RESULTS, `${JSON.stringify({ bug, set, finds: Object.fromEntries(finds) })}\n`);
    });
  }
}
