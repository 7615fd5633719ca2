import { type Restricted, restricted } from "./restricted.ts";

declare const FACTS: unique symbol;

/** Lists what is known about a number. A type with more facts is a subtype, so a `PosInt` is also a `PosZDouble`. */
type Brand<Facts extends string> = { readonly [FACTS]: { readonly [F in Facts]: true } };

type Pos = "notNegative" | "notZero";
type Neg = "notPositive" | "notZero";
type Int<Facts extends string> = number & Brand<Facts | "int" | "float" | "finite">;
type Long<Facts extends string> = bigint & Brand<Facts>;
type Float<Facts extends string> = number & Brand<Facts | "float">;
type Double<Facts extends string> = number & Brand<Facts>;

/** A 32-bit integer above zero. */
export type PosInt = Int<Pos>;
/**
 * Checks that a number is a `PosInt`, a 32-bit integer above zero. The other restricted numbers have the same members.
 * @example
 * const seats: PosInt = PosInt.ensuringValid(4);
 * assertEquals(4, seats);
 * assertEquals(undefined, PosInt.from(0));
 * assertEquals(Bad("-1 seats"), PosInt.goodOrElse(-1, (n) => `${n} seats`));
 */
export const PosInt: Restricted<PosInt> = /* @__PURE__ */ restricted("Pos", "Int");

/** A 32-bit integer that is zero or above. */
export type PosZInt = Int<"notNegative">;
export const PosZInt: Restricted<PosZInt> = /* @__PURE__ */ restricted("PosZ", "Int");

/** A 32-bit integer below zero. */
export type NegInt = Int<Neg>;
export const NegInt: Restricted<NegInt> = /* @__PURE__ */ restricted("Neg", "Int");

/** A 32-bit integer that is zero or below. */
export type NegZInt = Int<"notPositive">;
export const NegZInt: Restricted<NegZInt> = /* @__PURE__ */ restricted("NegZ", "Int");

/** A 32-bit integer other than zero. */
export type NonZeroInt = Int<"notZero">;
export const NonZeroInt: Restricted<NonZeroInt> = /* @__PURE__ */ restricted("NonZero", "Int");

/** A 64-bit bigint above zero. */
export type PosLong = Long<Pos>;
export const PosLong: Restricted<PosLong, bigint> = /* @__PURE__ */ restricted("Pos", "Long");

/** A 64-bit bigint that is zero or above. */
export type PosZLong = Long<"notNegative">;
export const PosZLong: Restricted<PosZLong, bigint> = /* @__PURE__ */ restricted("PosZ", "Long");

/** A 64-bit bigint below zero. */
export type NegLong = Long<Neg>;
export const NegLong: Restricted<NegLong, bigint> = /* @__PURE__ */ restricted("Neg", "Long");

/** A 64-bit bigint that is zero or below. */
export type NegZLong = Long<"notPositive">;
export const NegZLong: Restricted<NegZLong, bigint> = /* @__PURE__ */ restricted("NegZ", "Long");

/** A 64-bit bigint other than zero. */
export type NonZeroLong = Long<"notZero">;
export const NonZeroLong: Restricted<NonZeroLong, bigint> = /* @__PURE__ */ restricted("NonZero", "Long");

/** A float above zero. */
export type PosFloat = Float<Pos>;
export const PosFloat: Restricted<PosFloat> = /* @__PURE__ */ restricted("Pos", "Float");

/** A float that is zero or above. */
export type PosZFloat = Float<"notNegative">;
export const PosZFloat: Restricted<PosZFloat> = /* @__PURE__ */ restricted("PosZ", "Float");

/** A float below zero. */
export type NegFloat = Float<Neg>;
export const NegFloat: Restricted<NegFloat> = /* @__PURE__ */ restricted("Neg", "Float");

/** A float that is zero or below. */
export type NegZFloat = Float<"notPositive">;
export const NegZFloat: Restricted<NegZFloat> = /* @__PURE__ */ restricted("NegZ", "Float");

/** A float other than zero. */
export type NonZeroFloat = Float<"notZero">;
export const NonZeroFloat: Restricted<NonZeroFloat> = /* @__PURE__ */ restricted("NonZero", "Float");

/** A number above zero. */
export type PosDouble = Double<Pos>;
export const PosDouble: Restricted<PosDouble> = /* @__PURE__ */ restricted("Pos", "Double");

/** A number that is zero or above. */
export type PosZDouble = Double<"notNegative">;
export const PosZDouble: Restricted<PosZDouble> = /* @__PURE__ */ restricted("PosZ", "Double");

/** A number below zero. */
export type NegDouble = Double<Neg>;
export const NegDouble: Restricted<NegDouble> = /* @__PURE__ */ restricted("Neg", "Double");

/** A number that is zero or below. */
export type NegZDouble = Double<"notPositive">;
export const NegZDouble: Restricted<NegZDouble> = /* @__PURE__ */ restricted("NegZ", "Double");

/** A number other than zero. */
export type NonZeroDouble = Double<"notZero">;
export const NonZeroDouble: Restricted<NonZeroDouble> = /* @__PURE__ */ restricted("NonZero", "Double");

/** A finite float above zero. */
export type PosFiniteFloat = Float<Pos | "finite">;
export const PosFiniteFloat: Restricted<PosFiniteFloat> = /* @__PURE__ */ restricted("Pos", "FiniteFloat");

/** A finite float that is zero or above. */
export type PosZFiniteFloat = Float<"notNegative" | "finite">;
export const PosZFiniteFloat: Restricted<PosZFiniteFloat> = /* @__PURE__ */ restricted("PosZ", "FiniteFloat");

/** A finite float below zero. */
export type NegFiniteFloat = Float<Neg | "finite">;
export const NegFiniteFloat: Restricted<NegFiniteFloat> = /* @__PURE__ */ restricted("Neg", "FiniteFloat");

/** A finite float that is zero or below. */
export type NegZFiniteFloat = Float<"notPositive" | "finite">;
export const NegZFiniteFloat: Restricted<NegZFiniteFloat> = /* @__PURE__ */ restricted("NegZ", "FiniteFloat");

/** A finite float other than zero. */
export type NonZeroFiniteFloat = Float<"notZero" | "finite">;
export const NonZeroFiniteFloat: Restricted<NonZeroFiniteFloat> = /* @__PURE__ */ restricted("NonZero", "FiniteFloat");

/** A finite float. */
export type FiniteFloat = Float<"finite">;
export const FiniteFloat: Restricted<FiniteFloat> = /* @__PURE__ */ restricted("", "FiniteFloat");

/** A finite number above zero. */
export type PosFiniteDouble = Double<Pos | "finite">;
export const PosFiniteDouble: Restricted<PosFiniteDouble> = /* @__PURE__ */ restricted("Pos", "FiniteDouble");

/** A finite number that is zero or above. */
export type PosZFiniteDouble = Double<"notNegative" | "finite">;
export const PosZFiniteDouble: Restricted<PosZFiniteDouble> = /* @__PURE__ */ restricted("PosZ", "FiniteDouble");

/** A finite number below zero. */
export type NegFiniteDouble = Double<Neg | "finite">;
export const NegFiniteDouble: Restricted<NegFiniteDouble> = /* @__PURE__ */ restricted("Neg", "FiniteDouble");

/** A finite number that is zero or below. */
export type NegZFiniteDouble = Double<"notPositive" | "finite">;
export const NegZFiniteDouble: Restricted<NegZFiniteDouble> = /* @__PURE__ */ restricted("NegZ", "FiniteDouble");

/** A finite number other than zero. */
export type NonZeroFiniteDouble = Double<"notZero" | "finite">;
export const NonZeroFiniteDouble: Restricted<NonZeroFiniteDouble> = /* @__PURE__ */ restricted(
  "NonZero",
  "FiniteDouble",
);

/** A finite number. */
export type FiniteDouble = Double<"finite">;
export const FiniteDouble: Restricted<FiniteDouble> = /* @__PURE__ */ restricted("", "FiniteDouble");
