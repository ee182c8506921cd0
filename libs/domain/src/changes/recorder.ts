import type { Result } from '#schema';
import type { Transaction } from '../plan/transaction.js';
import { storeOccurrence } from '../requests/placements.js';
import { type Cause, recordOf } from '../requests/records.js';
import type { Engine } from './booked.js';
import type { ChangeEvents } from './events.js';

export type Terms = Pick<ChangeEvents['RequestMoved'], 'given' | 'pinSet' | 'pins' | 'handPins'>;

/**
 * Writes down a rearrangement: requests are lifted, and then put back one after another. Each step is recorded against
 * the very bookings that it was worked out on, so an audit can take the same step again.
 */
export class Recorder {
  constructor(
    private readonly transaction: Transaction,
    private readonly cause: Cause,
    private readonly engine: Pick<Engine, 'version' | 'effort'>,
  ) {}

  /** Those that are not on the timeline are left out. */
  lift(ids: readonly string[]): void {
    const requests = ids.filter((id) => this.transaction.state.requests.get(id)?.status === 'scheduled');
    if (requests.length > 0) this.transaction.emit({ type: 'RequestsLifted', data: { cause: this.cause, requests } });
  }

  keep(request: string): void {
    this.transaction.emit({ type: 'RequestKept', data: { request } });
  }

  /** A request keeps its revisions and hand pins, unless the terms give others. */
  settle(result: Result, terms: Terms = {}): void {
    const { transaction } = this;
    const data = {
      request: result.request,
      cause: this.cause,
      readVersion: transaction.before.version,
      engineVersion: this.engine.version,
      effortLimit: this.engine.effort,
      effort: result.effort,
      handPins: recordOf(transaction.state, result.request).handPins,
      ...terms,
    };
    transaction.emit(
      result.status === 'scheduled'
        ? { type: 'RequestMoved', data: { ...data, placement: storeOccurrence(result.placement) } }
        : { type: 'RequestDropped', data: { ...data, status: result.status, reasons: result.reasons } },
    );
  }
}
