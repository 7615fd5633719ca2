// Each function has one bug, which its comment names.
const FREE_SHIPPING_FROM = 7500;
const RATES = { standard: 19, reduced: 7, exempt: 0 };

/** Neither branch takes an order of exactly the threshold. */
export function shipping(cents) {
  if (cents > FREE_SHIPPING_FROM) return 0;
  if (cents < FREE_SHIPPING_FROM) return 495;
}

/** Finds inherited members of the table. */
export const taxRate = (category) => RATES[category] ?? RATES.standard;

/** Rounds a half upward, so that a refund differs from its charge. */
export const toWholeUnits = (amount) => Math.round(amount);

/** A voucher for the staff takes off more than the price. */
export function discounted(cents, voucher) {
  if (voucher.startsWith("STAFF-")) return cents - 2000;
  return voucher === "" ? cents : Math.ceil(cents * 0.95);
}

/** Chooses the unit before it rounds, and so prints "1000.0k". */
export function abbreviated(count) {
  if (count < 1000) return String(count);
  return count < 1_000_000 ? `${(count / 1000).toFixed(1)}k` : `${(count / 1_000_000).toFixed(1)}M`;
}

/** Credits the balance that it read before the debit, which matters when both accounts are one. */
export function transfer(balances, from, to, cents) {
  const [source, target] = [balances.get(from), balances.get(to)];
  balances.set(from, source - cents).set(to, target + cents);
}

/** Parses the number's text, which has an exponent when the number is tiny. */
export const wholePart = (amount) => Number.parseInt(String(amount), 10);
