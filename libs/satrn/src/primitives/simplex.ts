/**
 * The simplex method for feasibility alone, in exact integers (after Dutertre and de Moura).
 *
 * A column outside the basis always has a whole value, so a row needs one denominator and no fractions.
 */

export interface Column {
  /** Bland's rule goes by this, which keeps the method from circling. */
  readonly order: number;
  readonly low: bigint;
  readonly high: bigint | null;
  /** Its value while it is outside the basis. */
  value: bigint;
  row: Row | null;
}

/** `denominator × basic = Σ coefficient × column`, and `numerator` is that sum's value. */
interface Row {
  basic: Column;
  denominator: bigint;
  numerator: bigint;
  terms: Map<Column, bigint>;
}

/** Bounds that cannot hold together: a positive weight is on a column's `high`, and a negative one on its `low`. */
export interface Certificate {
  weights: Map<Column, bigint>;
  /** By how much their weighted sum misses. */
  shortfall: bigint;
}

export function gcd(a: bigint, b: bigint): bigint {
  let x = a < 0n ? -a : a;
  let y = b < 0n ? -b : b;
  while (y !== 0n) [x, y] = [y, x % y];
  return x;
}

export function floorDivide(a: bigint, positive: bigint): bigint {
  return a >= 0n ? a / positive : -((positive - 1n - a) / positive);
}

export class Simplex {
  work = 0;
  private readonly rows: Row[] = [];
  private columns = 0;

  column(low: bigint, high: bigint | null): Column {
    return { order: this.columns++, low, high, value: low, row: null };
  }

  /** Demands `Σ coefficient × column >= low`, and returns the column that stands for the sum. */
  demand(terms: ReadonlyMap<Column, bigint>, low: bigint): Column {
    const basic = this.column(low, null);
    const row: Row = { basic, denominator: 1n, numerator: 0n, terms: new Map(terms) };
    for (const column of terms.keys()) if (column.row !== null) this.substitute(row, column.row);
    this.evaluate(row);
    this.rows.push((basic.row = row));
    return basic;
  }

  /** Moves to a point within all bounds, or proves that there is none. */
  solve(): Certificate | null {
    for (;;) {
      let broken: Row | null = null;
      for (const row of this.rows) {
        if (missOf(row) !== 0n && (broken === null || row.basic.order < broken.basic.order)) broken = row;
      }
      this.work += this.rows.length;
      if (broken === null) return null;
      const miss = missOf(broken);
      const sign = miss > 0n ? 1n : -1n;
      let entering: Column | null = null;
      for (const [column, coefficient] of broken.terms) {
        const free = coefficient * sign > 0n ? column.value !== column.high : column.value !== column.low;
        if (free && (entering === null || column.order < entering.order)) entering = column;
      }
      if (entering === null) {
        const weights = new Map([...broken.terms].map(([column, coefficient]) => [column, coefficient * sign]));
        return { weights: weights.set(broken.basic, -sign * broken.denominator), shortfall: miss * sign };
      }
      this.pivot(broken, entering, miss > 0n ? broken.basic.low : broken.basic.high!);
    }
  }

  private pivot(row: Row, entering: Column, bound: bigint): void {
    const leaving = row.basic;
    const coefficient = row.terms.get(entering)!;
    const sign = coefficient > 0n ? 1n : -1n;
    row.terms.delete(entering);
    for (const [column, each] of row.terms) row.terms.set(column, -sign * each);
    row.terms.set(leaving, sign * row.denominator);
    row.denominator = sign * coefficient;
    row.basic = entering;
    entering.row = row;
    leaving.row = null;
    leaving.value = bound;
    this.evaluate(row);
    for (const other of this.rows) {
      if (!other.terms.has(entering)) continue;
      this.substitute(other, row);
      this.evaluate(other);
    }
  }

  private substitute(row: Row, source: Row): void {
    const { terms } = row;
    const factor = terms.get(source.basic)!;
    terms.delete(source.basic);
    if (source.denominator !== 1n) {
      for (const [column, each] of terms) terms.set(column, each * source.denominator);
      row.denominator *= source.denominator;
    }
    for (const [column, each] of source.terms) {
      const sum = (terms.get(column) ?? 0n) + factor * each;
      if (sum === 0n) terms.delete(column);
      else terms.set(column, sum);
    }
    let common = row.denominator;
    for (const each of terms.values()) if (common !== 1n) common = gcd(common, each);
    if (common === 1n) return;
    for (const [column, each] of terms) terms.set(column, each / common);
    row.denominator /= common;
  }

  private evaluate(row: Row): void {
    row.numerator = 0n;
    for (const [column, coefficient] of row.terms) row.numerator += coefficient * column.value;
    this.work += 3 * row.terms.size;
  }
}

/** How far the row's sum must rise (or, if negative, fall) to be within its bounds. */
function missOf({ basic, denominator, numerator }: Row): bigint {
  if (numerator < basic.low * denominator) return basic.low * denominator - numerator;
  return basic.high !== null && numerator > basic.high * denominator ? basic.high * denominator - numerator : 0n;
}

/** The column's value rounded down, and whether that is exact. */
export function valueOf({ row, value }: Column): [floor: number, whole: boolean] {
  if (row === null) return [Number(value), true];
  return [Number(floorDivide(row.numerator, row.denominator)), row.numerator % row.denominator === 0n];
}
