import type { Store } from './store.js';

/**
 * Counts how often one propagator has moved one task since the last decision. Tasks that wait for each other would
 * push each other a little at a time to the end of the plan. A propagator that stops loses nothing but its shortcut.
 */
export class Creep {
  private round = -1;
  private moves = 0;

  constructor(private readonly store: Store) {}

  /** Notes one more move, and returns how many came before it. */
  count(): number {
    this.moves = this.round === this.store.round ? this.moves + 1 : 0;
    this.round = this.store.round;
    return this.moves;
  }
}
