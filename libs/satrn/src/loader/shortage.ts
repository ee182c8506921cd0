import type { Rule } from '../core/explanation.js';
import { type Guarded, type Point, timeOf } from '../core/points.js';
import type { Level } from '../ledger/level.js';

/** A task takes `amount` at its start, produces it at its end, or drains it each second. */
export interface Flow extends Guarded {
  readonly kind: 'take' | 'produce' | 'drain';
  readonly length: Point;
  readonly amount: bigint;
  readonly rule: Rule;
}

/** An instant, and the point of the request that lies there, if one does. */
export interface Moment {
  readonly time: number;
  readonly point: Point | null;
}

/** More is used by `at` than there is, counting from `overflow`, when the level was last at its capacity. */
export interface Shortage {
  readonly overflow: Moment | null;
  readonly at: Moment;
  /** Whether the level runs out on the way to `at`, before anything happens there. */
  readonly arriving: boolean;
  readonly level: bigint;
}

interface Happening extends Moment {
  readonly added: bigint;
  readonly taken: bigint;
  readonly rate: bigint;
}

function happeningsOf(flows: readonly Flow[]): Happening[] {
  const happenings: Happening[] = [];
  for (const { kind, start, end, amount } of flows) {
    const point = kind === 'produce' ? end : start;
    happenings.push({
      time: timeOf(point),
      point,
      added: kind === 'produce' ? amount : 0n,
      taken: kind === 'take' ? amount : 0n,
      rate: kind === 'drain' ? amount : 0n,
    });
    if (kind === 'drain') happenings.push({ time: timeOf(end), point: end, added: 0n, taken: 0n, rate: -amount });
  }
  return happenings.sort((a, b) => a.time - b.time);
}

/** The first moment at which the candidate's flows bring the level below zero, and below what it would be anyway. */
export function findShortage(level: Level, flows: readonly Flow[]): Shortage | null {
  const own = happeningsOf(flows);
  const cursor = level.cursorAt(own[0].time);
  const [arrival, overflowed] = level.arrivalAt(own[0].time);
  let overflow: Moment | null = overflowed === null ? null : { time: overflowed, point: null };
  let time = cursor.entry!.time;
  // The level with the candidate and without it, and how fast each party drains it.
  let [withOwn, without, ownRate, bookedRate] = [arrival, arrival, 0n, 0n];
  let next = 0;

  while (next < own.length || (withOwn < without && cursor.entry !== undefined)) {
    if (next === own.length && cursor.index === 0 && bookedRate === 0n) {
      const gained = level.skipWhileStocked(cursor, withOwn);
      if (cursor.entry === undefined) break;
      withOwn += gained;
      without += gained;
    }
    const now = Math.min(own[next]?.time ?? Infinity, cursor.entry?.time ?? Infinity);
    const entry = cursor.entry?.time === now ? cursor.entry : undefined;
    if (entry !== undefined) cursor.advance();
    if (own[next]?.time !== now && entry!.added === 0n && entry!.taken === 0n && entry!.rate === bookedRate) continue;
    if (ownRate !== 0n || bookedRate !== 0n) {
      withOwn -= (ownRate + bookedRate) * BigInt(now - time);
      without -= bookedRate * BigInt(now - time);
    }
    time = now;

    let [added, taken] = [entry?.added ?? 0n, entry?.taken ?? 0n];
    const arrivedShort = withOwn < 0n && withOwn < without;
    without = level.after(without, added, taken);
    bookedRate = entry?.rate ?? bookedRate;
    let [producer, taker, other]: (Point | null)[] = [null, null, null];
    for (; own[next]?.time === now; next++) {
      const happening = own[next];
      added += happening.added;
      taken += happening.taken;
      ownRate += happening.rate;
      if (happening.added !== 0n) producer = happening.point;
      else if (happening.taken !== 0n) taker = happening.point;
      else other = happening.point;
    }
    if (arrivedShort)
      return { overflow, at: { time, point: producer ?? other ?? taker }, arriving: true, level: withOwn };
    if (level.capacity !== null && withOwn + added > level.capacity) overflow = { time, point: producer };
    withOwn = level.after(withOwn, added, taken);
    if (withOwn < 0n && withOwn < without)
      return { overflow, at: { time, point: taker }, arriving: false, level: withOwn };
  }
  return null;
}
