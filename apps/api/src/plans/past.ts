import { emptyPlan, evolve, type PlanState } from '#domain';
import { notFound } from '../graphql/errors.js';
import type { Aggregate } from '../storage/aggregate.js';

/** A plan as it was. */
export class Past {
  /** The pages of one answer all ask for the same version. */
  private last?: { version: number; state: Promise<PlanState> };

  constructor(private readonly aggregate: Aggregate<PlanState>) {}

  /** The last version that was recorded at or before a time. Times never go back within a stream. */
  async versionAt(time: Date): Promise<number> {
    let [low, high] = [0, this.aggregate.state.version];
    while (low < high) {
      const middle = Math.ceil((low + high) / 2);
      const event = await this.aggregate.stream.get(middle);
      if (event && Date.parse(event.at) <= time.getTime()) low = middle;
      else high = middle - 1;
    }
    if (low === 0) throw notFound(`The plan did not exist at ${time.toISOString()}.`);
    return low;
  }

  /** The state after the whole of the command that wrote a version. It must not be changed. */
  async stateAt(version: number): Promise<PlanState> {
    const { stream, state: current } = this.aggregate;
    const event = version >= 1 && version <= current.version ? await stream.get(version) : undefined;
    if (!event) throw notFound(`The plan has no version ${version}: it has 1 to ${current.version}.`);
    const whole = version + event.remaining;
    if (this.last?.version !== whole) {
      const last = { version: whole, state: this.fold(whole) };
      last.state.catch(() => this.last === last && (this.last = undefined));
      this.last = last;
    }
    return this.last.state;
  }

  private async fold(to: number): Promise<PlanState> {
    const state = emptyPlan();
    for await (const page of this.aggregate.stream.read({ to })) for (const event of page) evolve(state, event);
    return state;
  }
}
