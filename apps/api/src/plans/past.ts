import type { PlanState } from '#domain';
import type { PlanStates } from '#store';
import { invalid, notFound } from '../graphql/errors.js';
import type { Aggregate } from '../storage/aggregate.js';

/** The pages of one answer all ask for the same version, and a comparison for two. */
const STATES_KEPT = 2;

/** A plan as it was. */
export class Past {
  private readonly kept = new Map<number, Promise<PlanState>>();

  constructor(
    private readonly aggregate: Aggregate<PlanState>,
    private readonly states: PlanStates,
  ) {}

  /** The last version that was recorded at or before a time, or 0. Times never go back within a stream. */
  async lastVersionBy(time: Date): Promise<number> {
    let [low, high] = [0, this.aggregate.state.version];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const event = await this.aggregate.stream.get(middle);
      if (event && Date.parse(event.at) <= time.getTime()) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  /** The version of the last event of the command that wrote a version, or that was the latest at a time, or now. */
  async wholeVersion({ version, at }: { version?: number; at?: Date }): Promise<number> {
    const { stream, state: current } = this.aggregate;
    if (version !== undefined && at !== undefined) throw invalid('Give either a version or an instant, not both.');
    const wanted = at ? await this.lastVersionBy(at) : (version ?? current.version);
    if (at && wanted === 0) throw notFound(`The plan did not exist at ${at.toISOString()}.`);
    if (wanted === current.version) return wanted;
    const event = wanted >= 1 && wanted <= current.version ? await stream.get(wanted) : undefined;
    if (!event) throw notFound(`The plan has no version ${wanted}: it has 1 to ${current.version}.`);
    return wanted + event.remaining;
  }

  /** The state after the whole of the command that wrote a version. It must not be changed. */
  async stateAt(version: number): Promise<PlanState> {
    const whole = await this.wholeVersion({ version });
    const state = this.kept.get(whole) ?? this.states.at(whole);
    this.kept.delete(whole);
    this.kept.set(whole, state);
    state.catch(() => this.kept.delete(whole));
    for (const old of [...this.kept.keys()].slice(0, -STATES_KEPT)) this.kept.delete(old);
    return state;
  }
}
