import { type Lit, type View, ZERO } from './variables.js';

/** A moment: a variable plus a constant. A task of fixed length needs one variable for both of its ends. */
export interface Point {
  readonly view: View;
  readonly offset: number;
}

export const pointOf = (view: View, offset = 0): Point => ({ view, offset });
export const fixedPoint = (time: number): Point => pointOf(ZERO, time);
export const shifted = (point: Point, by: number): Point => (by === 0 ? point : pointOf(point.view, point.offset + by));
export const earliest = (point: Point): number => point.view.lb + point.offset;
export const latest = (point: Point): number => point.offset - point.view.neg.lb;
/** The point's time in the candidate. */
export const timeOf = (point: Point): number => point.view.value + point.offset;

/** An unbroken stretch of time, which lasts `length`. */
export interface Piece {
  readonly start: Point;
  readonly end: Point;
  readonly length: Point;
}

/** A piece that counts only if its guard is true. */
export interface Guarded {
  readonly guard: Lit;
  readonly start: Point;
  readonly end: Point;
}
