import { getHeapStatistics } from 'node:v8';

const MAX_PLANS = 256;

/** Half leaves room for the next solve, and for garbage that is yet to be collected. */
function memoryIsShort(): boolean {
  const { used_heap_size: heap, external_memory: buffers, heap_size_limit: limit } = getHeapStatistics();
  return heap + buffers > limit / 2;
}

/** The plans that a worker has in memory. The one that has rested longest is the first to go. */
export class WarmPlans<Desk> {
  private readonly desks = new Map<string, Desk>();

  constructor(private readonly isShort = memoryIsShort) {}

  take(plan: string): Desk | undefined {
    const desk = this.desks.get(plan);
    this.desks.delete(plan);
    return desk;
  }

  /** Returns the plans that were dropped to make room. Freed memory shows only later, so it drops them by quarters. */
  keep(plan: string, desk: Desk): string[] {
    const { size } = this.desks;
    const excess = this.isShort() ? Math.ceil(size / 4) : size + 1 - MAX_PLANS;
    const dropped = excess > 0 ? [...this.desks.keys()].slice(0, excess) : [];
    for (const other of dropped) this.desks.delete(other);
    this.desks.set(plan, desk);
    return dropped;
  }
}
