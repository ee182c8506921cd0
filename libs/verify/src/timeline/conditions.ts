import { formatInstant, type Interval, type World } from '#schema';
import { groupBy, LazyMap } from '../lazy-map.js';
import type { Footprint, Need, StateClaim } from '../placement/footprint.js';
import { IntervalIndex } from '../time/interval-index.js';
import { clusters, common, meets } from '../time/intervals.js';
import { Profile, type Stretch } from '../time/profile.js';
import type { Report } from '../violation.js';
import { intervalText } from '../words.js';
import type { Action, Ledger } from './ledger.js';

/** A stretch for which one placement keeps a state up, through any number of tasks. */
interface Spell extends Interval {
  state: string;
  members: StateClaim[];
}

/** Every task finds each condition as it needs it, and no two states are induced at once. */
export class Conditions implements Ledger {
  private readonly induced = new LazyMap<string, IntervalIndex<StateClaim>>(() => new IntervalIndex());
  private readonly needs = new LazyMap<string, IntervalIndex<Need>>(() => new IntervalIndex());
  /** The states when nothing is induced. */
  private readonly natural: LazyMap<string, Profile<string>>;

  constructor(world: World) {
    this.natural = new LazyMap((name) => {
      const resource = world.resources.get(name);
      if (resource?.kind !== 'condition') return new Profile('', []);
      return new Profile(
        resource.default,
        resource.periods.map(({ start, end, state }) => ({ start, end, value: state })),
      );
    });
  }

  check({ induced, needs }: Footprint, report: Report): void {
    const byName = groupBy(induced, (claim) => claim.name);
    const ours = new LazyMap((name: string) => new IntervalIndex(spellsOf(byName.get(name))));
    for (const claim of induced) {
      this.checkClash(claim, ours.get(claim.name), report);
      this.checkEarlierNeeds(claim, report);
    }
    for (const need of needs) {
      const states = this.states(need.name, need, ours.get(need.name).meeting(need));
      const wrong = states.find(({ value }) => !satisfies(value, need));
      if (wrong) report(need.by, 'condition', `${needText(need)}, but it is ${wrong.value} ${intervalText(wrong)}`);
    }
  }

  record({ induced, needs }: Footprint, action: Action): void {
    for (const claim of induced) this.induced.get(claim.name)[action](claim);
    for (const need of needs) this.needs.get(need.name)[action](need);
  }

  private checkClash(claim: StateClaim, ours: IntervalIndex<Spell>, report: Report): void {
    const differs = ({ state }: { state: string }): boolean => state !== claim.state;
    const ownRivals = ours.meeting(claim).find(differs)?.members;
    const rival =
      this.induced.get(claim.name).meeting(claim).find(differs) ?? ownRivals?.find((own) => meets(own, claim));
    if (!rival) return;
    const at = formatInstant(common(claim, rival).start);
    report(claim.by, 'induce', `${claimText(claim)} at ${at}, while ${rival.by} makes it ${rival.state}`);
  }

  private checkEarlierNeeds(claim: StateClaim, report: Report): void {
    for (const need of this.needs.get(claim.name).meeting(claim)) {
      if (satisfies(claim.state, need)) continue;
      const spoiled = this.states(claim.name, common(claim, need), []).find(({ value }) => satisfies(value, need));
      if (spoiled) report(claim.by, 'condition', `${claimText(claim)} ${intervalText(spoiled)}, but ${needText(need)}`);
    }
  }

  private states(name: string, interval: Interval, alsoInduced: readonly Spell[]): Stretch<string>[] {
    const natural = this.natural.get(name).during(interval);
    const induced = [...this.induced.get(name).meeting(interval), ...alsoInduced];
    if (induced.length === 0) return natural;
    const periods = [...natural, ...induced.map(({ start, end, state }) => ({ start, end, value: state }))];
    return new Profile('', periods).during(interval);
  }
}

function spellsOf(claims: readonly StateClaim[]): Spell[] {
  const byState = [...groupBy(claims, (claim) => claim.state)];
  return byState.flatMap(([state, alike]) => clusters(alike).map((cluster) => ({ ...cluster, state })));
}

function satisfies(state: string, need: Need): boolean {
  return (state === need.state) === (need.kind === 'require');
}

function needText({ by, kind, name, state }: Need): string {
  return `${by} needs ${name} ${kind === 'require' ? 'to' : 'not to'} be ${state}`;
}

function claimText({ by, name, state }: StateClaim): string {
  return `${by} makes ${name} ${state}`;
}
