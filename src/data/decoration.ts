/** A number without the currency, the per cent sign or the brackets with which a spreadsheet shows it. */
export interface BareNumber {
  readonly sign: "" | "-";
  readonly digits: string;
  readonly isPercentage: boolean;
  /** Whether the currency is written as in countries that have a decimal point, as in `$1,234`. */
  readonly impliesPoint: boolean;
}

// The accounting format shows zero as a dash.
const PARTS = /^([^\d]{0,12}?)([.,]?\d(?:[\d.,'’\s]*\d)?|-(?=\s*[^\d-]*$))([^\d]{0,12})$/;
const CURRENCY_WORDS = "kr kr. Fr. SFr. zł Kč Ft lei лв. руб. р. грн R Rs Rs. Rp RM TL 元 円 원".split(" ");

let isoCodes: readonly string[] | undefined;

function isCurrency(text: string): boolean {
  if (CURRENCY_WORDS.includes(text)) return true;
  if (!/^[A-Z]{3}$/.test(text)) return /^[A-Z]{0,3}\p{Sc}[A-Z]{0,2}$/u.test(text);
  isoCodes ??= Intl.supportedValuesOf("currency");
  return isoCodes.includes(text);
}

/** Returns `undefined` for text that is a bare number already, or no number at all. */
export function withoutDecoration(text: string): BareNumber | undefined {
  const [, before = "", digits = "", after = ""] = (text.length <= 100 && PARTS.exec(text)) || [];
  const [prefix, suffix] = [before, after].map((affix) => affix.replace(/[-+()\s]/g, "")) as [string, string];
  const signs = `${before}0${after}`.replace(/[^-+()0]/g, "");
  const unit = prefix || suffix;
  if (digits === "" || (prefix && suffix) || !["0", "+0", "-0", "0-", "(0)"].includes(signs)) return undefined;
  if (unit === "" ? digits === "-" || !/\)|0-/.test(signs) : unit !== "%" && !isCurrency(unit)) return undefined;
  return {
    sign: /[-(]/.test(signs) ? "-" : "",
    digits: digits === "-" ? "0" : digits,
    isPercentage: unit === "%",
    impliesPoint: /^[$£¥￥₹]$/.test(prefix) && digits.includes(","),
  };
}
