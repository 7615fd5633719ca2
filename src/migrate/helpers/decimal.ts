import { ArithmeticException, NumberFormatException } from "./exception-classes.ts";
import { absolute, nonZero } from "./numbers.ts";

export type RoundingMode = "UP" | "DOWN" | "CEILING" | "FLOOR" | "HALF_UP" | "HALF_DOWN" | "HALF_EVEN" | "UNNECESSARY";

function roundedQuotient(a: bigint, b: bigint, mode: RoundingMode): bigint {
  const [quotient, twiceTheRest, sign] = [a / nonZero(b), absolute((a % b) * 2n), a < 0n === b < 0n ? 1n : -1n];
  if (twiceTheRest === 0n) return quotient;
  if (mode === "UNNECESSARY") throw new ArithmeticException("Rounding necessary");
  const [isOverHalf, isHalf] = [twiceTheRest > absolute(b), twiceTheRest === absolute(b)];
  const away = {
    UP: true,
    DOWN: false,
    CEILING: sign > 0n,
    FLOOR: sign < 0n,
    HALF_UP: isOverHalf || isHalf,
    HALF_DOWN: isOverHalf,
    HALF_EVEN: isOverHalf || (isHalf && quotient % 2n !== 0n),
  };
  return away[mode] ? quotient + sign : quotient;
}

/** The number `unscaled` × 10^-`scale`. As in Java, 2.0 does not equal 2.00. */
export class BigDecimal {
  constructor(
    readonly unscaled: bigint,
    readonly scale: number,
  ) {}

  static parse(text: string): BigDecimal {
    const [, whole, fraction = "", exponent = 0] =
      /^([+-]?(?=\.?\d)\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i.exec(text) ?? [];
    if (whole === undefined) throw new NumberFormatException(`Not a decimal number: ${text}`);
    return new BigDecimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  add(other: BigDecimal): BigDecimal {
    const scale = Math.max(this.scale, other.scale);
    return new BigDecimal(this.setScale(scale).unscaled + other.setScale(scale).unscaled, scale);
  }

  subtract(other: BigDecimal): BigDecimal {
    return this.add(other.negate());
  }

  multiply(other: BigDecimal): BigDecimal {
    return new BigDecimal(this.unscaled * other.unscaled, this.scale + other.scale);
  }

  divide(other: BigDecimal, scale = this.scale, mode: RoundingMode = "UNNECESSARY"): BigDecimal {
    const shift = scale + other.scale - this.scale;
    const [a, b] = [
      this.unscaled * 10n ** BigInt(Math.max(shift, 0)),
      other.unscaled * 10n ** BigInt(Math.max(-shift, 0)),
    ];
    return new BigDecimal(roundedQuotient(a, b, mode), scale);
  }

  divideExactly(other: BigDecimal): BigDecimal {
    for (let extra = 0; extra <= other.unscaled.toString(2).length; extra++) {
      if ((this.unscaled * 10n ** BigInt(extra)) % nonZero(other.unscaled) === 0n)
        return this.divide(other, this.scale - other.scale + extra);
    }
    throw new ArithmeticException("Non-terminating decimal expansion; no exact representable decimal result.");
  }

  setScale(scale: number, mode?: RoundingMode): BigDecimal {
    return this.divide(new BigDecimal(1n, 0), scale, mode);
  }

  negate(): BigDecimal {
    return new BigDecimal(-this.unscaled, this.scale);
  }

  abs(): BigDecimal {
    return this.unscaled < 0n ? this.negate() : this;
  }

  stripTrailingZeros(): BigDecimal {
    if (this.unscaled === 0n) return new BigDecimal(0n, 0);
    return this.unscaled % 10n === 0n ? new BigDecimal(this.unscaled / 10n, this.scale - 1).stripTrailingZeros() : this;
  }

  compareTo(other: BigDecimal): number {
    return Math.sign(Number(this.subtract(other).unscaled));
  }

  toPlainString(): string {
    if (this.scale <= 0) return String(this.setScale(0).unscaled);
    const digits = String(absolute(this.unscaled)).padStart(this.scale + 1, "0");
    return `${this.unscaled < 0n ? "-" : ""}${digits.slice(0, -this.scale)}.${digits.slice(-this.scale)}`;
  }

  toString(): string {
    const places = String(absolute(this.unscaled)).length - 1;
    const exponent = places - this.scale;
    if (this.scale >= 0 && exponent >= -6) return this.toPlainString();
    return `${new BigDecimal(this.unscaled, places).toPlainString()}E${exponent > 0 ? "+" : ""}${exponent}`;
  }
}
