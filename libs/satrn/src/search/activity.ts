import type { Store } from '../core/store.js';
import { type Branch, isFalse, isTrue, type Lit } from '../core/variables.js';

const DECAY = 0.95;

/** Literals in the order of how much they took part in recent conflicts. */
export class Activity {
  private readonly all: Branch[] = [];
  private readonly heap: Branch[] = [];
  /** Those taken off the heap, and the level at which each was. They return when the search goes back past it. */
  private readonly taken: Branch[] = [];
  private readonly takenAt: number[] = [];
  private increment = 1;

  constructor(private readonly store: Store) {}

  bump(lit: Lit): void {
    let branch = lit.branch;
    if (branch === null) {
      branch = lit.branch = lit.not.branch = { lit, activity: 0, position: -1 };
      this.all.push(branch);
      this.insert(branch);
    }
    branch.activity += this.increment;
    if (branch.position >= 0) this.rise(branch, branch.position);
  }

  decay(): void {
    this.increment /= DECAY;
    if (this.increment < 1e100) return;
    for (const branch of this.all) branch.activity *= 1e-100;
    this.increment *= 1e-100;
  }

  /** To be called after each backtrack. With `all`, those that `next` passed over return too. */
  restore(all = false): void {
    const { taken, takenAt } = this;
    while (taken.length > 0 && (all || takenAt[taken.length - 1] > this.store.level)) {
      takenAt.pop();
      this.insert(taken.pop()!);
    }
  }

  /** The most active open literal, on the side that was true last. Without `times`, bounds on times are passed over. */
  next(times: boolean): Lit | null {
    while (this.heap.length > 0) {
      const { lit } = this.heap[0];
      const wanted = times || lit.view.discrete || lit.view.initial + lit.view.neg.initial === -1;
      if (wanted && !isTrue(lit) && !isFalse(lit)) return lit;
      this.taken.push(this.removeTop());
      this.takenAt.push(this.store.level);
      this.store.steps += 4;
    }
    return null;
  }

  private insert(branch: Branch): void {
    this.heap.push(branch);
    this.rise(branch, this.heap.length - 1);
  }

  private rise(branch: Branch, from: number): void {
    const heap = this.heap;
    let position = from;
    while (position > 0) {
      const parent = heap[(position - 1) >> 1];
      if (parent.activity >= branch.activity) break;
      heap[position] = parent;
      parent.position = position;
      position = (position - 1) >> 1;
    }
    heap[position] = branch;
    branch.position = position;
  }

  private removeTop(): Branch {
    const heap = this.heap;
    const top = heap[0];
    const last = heap.pop()!;
    top.position = -1;
    if (last === top) return top;
    let position = 0;
    for (let child = 1; child < heap.length; child = 2 * position + 1) {
      if (child + 1 < heap.length && heap[child + 1].activity > heap[child].activity) child++;
      if (heap[child].activity <= last.activity) break;
      heap[position] = heap[child];
      heap[position].position = position;
      position = child;
    }
    heap[position] = last;
    last.position = position;
    return top;
  }
}
