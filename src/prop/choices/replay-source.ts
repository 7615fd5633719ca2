import { clamp, type Domain, type Numeric } from "./domain.ts";
import { type Alternatives, type Draw, type LengthBounds, optionOf, Rejection, Source } from "./source.ts";
import { BLANK, type Group, type Node } from "./tree.ts";

const TOO_LARGE = new Rejection("The case outgrew the one that it was meant to simplify.", BLANK);

/** Follows a guide as closely as the generators allow. Where the guide has no choice, it makes the simplest one. */
export class ReplaySource extends Source {
  readonly maxRetries = 30;
  private budget: number;

  /** `weight` is that of the best case so far. A draw that gets far heavier is abandoned. */
  constructor(minSize: number, weight: number) {
    super({ minSize, size: 0, edge: -1, retries: 0 });
    this.budget = weight * 4 + 1000;
  }

  number<N extends Numeric>(domain: Domain<N>, guide: Node | undefined): N {
    this.spend();
    let hint = guide;
    while (hint && hint.kind !== "choice") hint = hint.children[hint.kind === "either" ? 1 : 0];
    const value = hint ? domain.nearest(hint.value) : nthSimplest(domain, this.scope.retries);
    this.last = { kind: "choice", domain, value };
    return value;
  }

  either<T>(alternatives: Alternatives<T>, guide: Node | undefined): T {
    this.spend();
    const count = alternatives.draws.length;
    if (guide?.kind === "either") {
      const [index, inner] = optionOf(guide);
      return this.drawOption(alternatives, clamp(index, 0, count - 1), inner);
    }
    const index = this.scope.retries % count;
    const baseCase = this.drawBaseCase(alternatives, index, guide);
    return baseCase ? baseCase.value : this.drawOption(alternatives, index, guide);
  }

  length(bounds: LengthBounds | undefined): number {
    const { minSize, retries } = this.scope;
    return bounds ? Math.min(bounds.min + retries, bounds.max) : minSize + retries;
  }

  mayRetry(guide: Node | undefined): boolean {
    return guide === undefined || guide === BLANK;
  }

  descend<T>(draw: Draw<T>, guide: Node | undefined): T {
    this.spend();
    return this.recursion.descend(() => draw(this, guide));
  }

  optional<T>(draw: Draw<T>, guide: Node | undefined): T {
    return draw(this, guide);
  }

  open(_kind: Group["kind"], _origin: object, guide: Node | undefined): readonly Node[] | undefined {
    if (guide === undefined || guide === BLANK) return undefined;
    return guide.kind === "choice" ? [guide] : guide.children;
  }

  private spend(): void {
    if (--this.budget < 0) throw TOO_LARGE;
  }
}

/** Counts outward from the simplest member: 0, 1, -1, 2, and so on, or in one direction from a bound. */
function nthSimplest<N extends Numeric>(domain: Domain<N>, n: number): N {
  if (n === 0) return domain.simplest;
  const start = Number(domain.simplest);
  if (domain.min >= 0) return domain.nearest(start + n);
  if (domain.max <= 0) return domain.nearest(start - n);
  return domain.nearest(n % 2 === 1 ? (n + 1) / 2 : -n / 2);
}
