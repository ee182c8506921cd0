import { type Obstacles, StepObstacles } from './obstacles.js';
import { type Span, Spans } from './spans.js';
import { Steps } from './steps.js';

/** What a task asks of a condition. `state` is a position in the condition's states. */
export interface Stance {
  readonly kind: 'require' | 'avoid' | 'induce';
  readonly state: number;
}

export type StateBooking = Span & Stance;

/** Whether a task with this stance can run while the condition is in `state`. */
export const tolerates = (stance: Stance, state: number): boolean =>
  (stance.state === state) !== (stance.kind === 'avoid');

/** The state of a condition at each moment, and what the tasks on the timeline need of it. */
export class States {
  readonly needs = new Spans<StateBooking>();
  readonly induced = new Spans<StateBooking>();
  /** The states of the periods alone, set aside when something is first induced. */
  private natural: Steps | null = null;
  /** The natural states with the induced ones over them. */
  private readonly actual: Steps;
  /** For each state that anyone has asked to induce, how many tasks could not run in it. */
  private objections: Map<number, Steps> | null = null;

  constructor(
    readonly name: string,
    readonly names: readonly string[],
    natural: Steps,
    private readonly horizon: number,
  ) {
    this.actual = natural;
  }

  /** Where a task cannot take this stance, unless its own request induces another state. */
  obstaclesTo({ kind, state }: Stance): Obstacles {
    if (kind !== 'induce') return new StepObstacles(this.actual, state, state, kind === 'require');
    let steps = (this.objections ??= new Map<number, Steps>()).get(state);
    if (steps === undefined) {
      this.objections.set(state, (steps = new Steps(0, this.horizon)));
      for (const booking of [...this.needs.all(), ...this.induced.all()]) {
        if (!tolerates(booking, state)) steps.add(booking.start, booking.end, 1);
      }
    }
    return new StepObstacles(steps, 0, 0, true);
  }

  add(booking: StateBooking): void {
    this.object(booking, 1);
    if (booking.kind !== 'induce') return this.needs.add(booking);
    this.induced.add(booking);
    this.repaint(booking.start, booking.end);
  }

  remove(booking: StateBooking): void {
    this.object(booking, -1);
    if (booking.kind !== 'induce') return this.needs.remove(booking);
    this.induced.remove(booking);
    this.repaint(booking.start, booking.end);
  }

  private object(booking: StateBooking, count: number): void {
    if (this.objections === null) return;
    for (const [state, steps] of this.objections) {
      if (!tolerates(booking, state)) steps.add(booking.start, booking.end, count);
    }
  }

  private repaint(from: number, to: number): void {
    const natural = (this.natural ??= this.actual.copy());
    const { times, values } = natural;
    const paint = (start: number, end: number, state: number): void =>
      this.actual.paint(Math.max(from, start), Math.min(to, end), state);
    for (let i = natural.indexAt(from); i < values.length && times[i] < to; i++) {
      paint(times[i], times[i + 1], values[i]);
    }
    for (const { start, end, state } of this.induced.meeting(from, to)) paint(start, end, state);
  }
}
