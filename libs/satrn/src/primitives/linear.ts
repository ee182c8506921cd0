import type { Point } from '../core/points.js';
import { type View, ZERO } from '../core/variables.js';
import { floorDivide, gcd } from './simplex.js';

/** The statement `Σ coefficient × variable + constant >= 0`. */
export class Linear {
  readonly terms = new Map<View, bigint>();

  constructor(public constant = 0n) {}

  add(coefficient: bigint, { view, offset }: Point): this {
    this.constant += coefficient * BigInt(offset);
    const sum = (this.terms.get(view) ?? 0n) + coefficient;
    if (sum === 0n || view === ZERO) this.terms.delete(view);
    else this.terms.set(view, sum);
    return this;
  }

  addLength(coefficient: bigint, start: Point, end: Point): this {
    return this.add(coefficient, end).add(-coefficient, start);
  }

  /** Divides by the common factor. Times are whole, so rounding the constant down loses no placement. */
  reduce(): this {
    const common = [...this.terms.values()].reduce(gcd, 0n);
    if (common <= 1n) return this;
    for (const [view, coefficient] of this.terms) this.terms.set(view, coefficient / common);
    this.constant = floorDivide(this.constant, common);
    return this;
  }

  /** The same statement as `later >= earlier + gap`, if the reduced form is that simple. */
  asDifference(): [earlier: View, later: View, gap: number] | null {
    const sides = [ZERO, ZERO];
    for (const [view, coefficient] of this.terms) {
      const side = coefficient === -1n ? 0 : coefficient === 1n ? 1 : -1;
      if (side < 0 || sides[side] !== ZERO) return null;
      sides[side] = view;
    }
    return [sides[0], sides[1], Number(-this.constant)];
  }

  get key(): string {
    return [...this.terms].map(([view, coefficient]) => `${coefficient}*${view.id}`).join('+') + `+${this.constant}`;
  }
}
