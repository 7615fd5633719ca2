import { abbreviated, discounted, shipping, taxRate, toWholeUnits, transfer, wholePart } from "./billing.mjs";
import { measure } from "./measure.mjs";

measure("tuned", (g) => ({
  "a gap at a threshold": [g.between(0, 1e6), (cents) => Number.isInteger(shipping(cents))],
  "an inherited key in a table": [g.strings, (category) => Number.isInteger(taxRate(category))],
  "rounding a negative half": [g.doublesBetween(-1e4, 1e4), (x) => toWholeUnits(-x) === -toWholeUnits(x)],
  "a prefix and a low price": [g.between(0, 1e4), g.strings, (cents, voucher) => discounted(cents, voucher) >= 0],
  "rounding up to the next unit": [g.between(0, 5e8), (count) => !/^\d{4}/.test(abbreviated(count))],
  "a transfer to the same account": [
    g.between(1, 99_999),
    g.between(1, 99_999),
    g.between(1, 500),
    (from, to, cents) => {
      const balances = new Map([from, to].map((account) => [account, 0]));
      transfer(balances, from, to, cents);
      return [...balances.values()].reduce((sum, balance) => sum + balance) === 0;
    },
  ],
  "parseInt of a tiny number": [g.doublesBetween(0, 1e3), (x) => wholePart(x) === Math.trunc(x)],
}));
