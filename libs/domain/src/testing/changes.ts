import { DEFAULT_EFFORT, ENGINE_VERSION, Timeline } from '#satrn';
import { formatInstant } from '#schema';
import { brokenBookings } from '#verify';
import { bookingsOf } from '../changes/review.js';
import * as domain from '../index.js';
import { DAY, TestPlan } from './test-plan.js';

export const ENGINE = { version: ENGINE_VERSION, effort: DEFAULT_EFFORT, Timeline };

export const iso = (time: string) => `2027-03-01T${time}:00Z`;
export const at = (time: string) => Date.parse(iso(time)) / 1000;

/** A plan of one day, from 08:00 to 20:00, whose requests are decided at once. */
export class ChangingPlan extends TestPlan {
  private text: string;

  constructor(body?: string) {
    super();
    if (body !== undefined) this.rewrite((this.text = `${DAY}\n${body}`), this.text);
  }

  /** Pushes the file again with one passage replaced. */
  rewrite(passage: string, replacement: string) {
    expect(this.text).toContain(passage);
    this.text = this.text.replace(passage, replacement);
    const types = this.must(this.push(this.text, { force: true }));
    this.schedule();
    return types;
  }

  ask(id: string, model: string, kind = 'activity') {
    this.must(this.submit({ id, kind, model }));
    this.schedule();
  }

  withdraw(id, { cascade = false, user = 'pat' } = {}) {
    return this.run(user, (transaction) => domain.withdrawRequest(transaction, id, cascade));
  }

  reschedule(id, { cascade = false, user = 'pat' } = {}) {
    return this.run(user, (transaction) => domain.rescheduleRequest(transaction, ENGINE, id, cascade));
  }

  pin(pin, { cascade = false, user = 'pat' } = {}) {
    return this.run(user, (transaction) => domain.pinTask(transaction, ENGINE, pin, cascade));
  }

  freeze(time?: string) {
    return this.run('pat', (transaction) => domain.freezeTimeline(transaction, time === undefined ? time : at(time)));
  }

  repair(base = this.version) {
    return this.run('pat', (transaction) => domain.repairTimeline(transaction, ENGINE, base));
  }

  branch() {
    const branch = new ChangingPlan();
    Object.assign(branch, { text: this.text, serial: 1e6 * ++branches, state: this.stateAt(this.version) });
    branch.events.push(...this.events);
    const fork = { plan: 'test', version: this.version, hash: '' };
    branch.run('pat', (transaction) => domain.startBranch(transaction, fork, [...this.state.members.values()]));
    return branch;
  }

  merge(branch: ChangingPlan, force = false) {
    const last = this.state.merges.get('branch');
    const base = branch.stateAt(last?.version ?? branch.state.origin.version);
    const since = last?.merged.version ?? base.version;
    const merge = { id: 'branch', branch: branch.state, base, since, force, maxQueuedPerTeam: Infinity };
    return this.run('pat', (transaction) => void domain.mergeBranch(transaction, ENGINE, merge));
  }

  /** For each request its start, or else its status. A broken one is marked with `!`. */
  get starts() {
    const entries = [...domain.requestsInOrder(this.state)].map((record) => {
      const placement = domain.placementOf(this.state, record);
      const start = placement && formatInstant(placement.start).slice(11, 16);
      return [record.id, (start ?? record.status) + (record.broken ? '!' : '')];
    });
    return Object.fromEntries(entries);
  }

  /** What the verifier finds in the timeline, one request after another. */
  get violations() {
    return brokenBookings(domain.worldOf(this.state), bookingsOf(this.state));
  }
}

let branches = 0;

export const LAB = `resources:
  crew: { kind: nondepletable, capacity: 1 }
activities:
  sample: { duration: 1h, requires: [{ use: crew }] }
  analyse: { duration: 30m }
sequences:
  follow-up:
    items: { taken: { activity: sample, existing: true }, look: { activity: analyse } }
    relations: [{ sequential: [taken, look], separation: { max: 1h } }]
`;
