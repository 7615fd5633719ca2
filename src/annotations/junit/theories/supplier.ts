/** A theory's parameter as its source declares it. */
export interface ParameterSignature {
  /** Returns the parameter's name. */
  getName(): string;
  /** Returns the name of the declared type, such as "number". Unlike in Java, it is not a class. */
  getType(): string | undefined;
}

/** A value that a theory's parameter may get. */
export abstract class PotentialAssignment {
  /** Makes one for a value. A failure's message says that the value came from `name`. */
  static forValue(name: string, value: unknown): PotentialAssignment {
    return { getValue: () => value, getDescription: () => name };
  }

  /** Returns the value. specular calls this for each combination. */
  abstract getValue(): unknown;
  /** Returns the name that a failure's message gives for the value. */
  abstract getDescription(): string;
}

/**
 * Supplies the values of a theory's parameter that has `@ParametersSuppliedBy`.
 * @example
 * class Evens extends ParameterSupplier {
 *   getValueSources() { return [0, 2].map((n) => PotentialAssignment.forValue("evens", n)); }
 * }
 * \@RunWith(Theories)
 * export class HalfTest {
 *   \@Theory \@ParametersSuppliedBy(Evens) isWhole(n: number) { assertTrue(Number.isInteger(n / 2)); }
 * }
 */
export abstract class ParameterSupplier {
  /** Returns the values for a parameter. It may be async. */
  abstract getValueSources(
    signature: ParameterSignature,
  ): Iterable<PotentialAssignment> | PromiseLike<Iterable<PotentialAssignment>>;
}
