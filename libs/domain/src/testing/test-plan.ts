import { DEFAULT_EFFORT, ENGINE_VERSION, Timeline } from '#satrn';
import { printDocument } from '#schema';
import * as domain from '../index.js';

const PLANNER = 'pat';

export const DAY = 'plan: { start: 2027-03-01T08:00:00Z, end: 2027-03-01T20:00:00Z }';

/** A plan whose events are kept in a list, as JSON, just as a store would keep them. Its creator is `pat`. */
export class TestPlan {
  readonly state = domain.emptyPlan();
  readonly events = [];
  private serial = 0;

  constructor(yaml?: string) {
    if (yaml !== undefined) this.must(this.push(yaml));
  }

  get version() {
    return this.state.version;
  }

  /** Returns the types of the events, or the refusal. */
  run(user, decider) {
    const cause = { at: '2027-01-01T00:00:00.000Z', commandId: `c${++this.serial}` };
    const decided = domain.decide(this.state, { ...cause, actor: { user }, newId: () => `n${++this.serial}` }, decider);
    if (decided.refusal) return decided.refusal;
    for (const event of decided.events) {
      const stored = JSON.parse(JSON.stringify({ ...event, ...cause, actor: user, version: this.version + 1 }));
      this.events.push(stored);
      domain.evolve(this.state, stored);
    }
    return decided.events.map(({ type }) => type);
  }

  must(outcome) {
    if (!Array.isArray(outcome)) throw new Error(JSON.stringify(outcome));
    return outcome;
  }

  member(user, roles, teams = []) {
    this.must(this.run(PLANNER, (transaction) => domain.setMember(transaction, { user, roles, teams })));
    return this;
  }

  viewer(user = PLANNER) {
    return new domain.Viewer(this.state, { user });
  }

  stateAt(version) {
    const state = domain.emptyPlan();
    for (const event of this.events.slice(0, version)) domain.evolve(state, event);
    return state;
  }

  /** A text without the line `satrn: 1` is given it. */
  push(text, { user = PLANNER, force = false, maxQueuedPerTeam = Infinity } = {}) {
    const content = /^\{|^satrn:/m.test(text) ? text : `satrn: 1\n${text}`;
    const reading = domain.readPush([{ name: 'plan.yaml', content }], this.version > 0 ? this.viewer(user) : undefined);
    if ('refusal' in reading) return reading.refusal;
    const { document } = reading;
    const origin = this.version > 0 ? domain.originOf(document, 'test', this.state) : undefined;
    const base = origin === undefined ? undefined : this.stateAt(origin);
    return this.run(user, (transaction) =>
      domain.pushDocument(transaction, {
        ...reading,
        plan: 'test',
        files: ['plan.yaml'],
        base,
        force,
        maxQueuedPerTeam,
      }),
    );
  }

  pull(user = PLANNER, format: 'yaml' | 'json' = 'yaml') {
    return printDocument(domain.pullDocument(this.viewer(user), 'test'), format);
  }

  /** The pulled document as a plain object. */
  json(user = PLANNER) {
    return JSON.parse(this.pull(user, 'json'));
  }

  edit(edits, { user = PLANNER, base = this.version } = {}) {
    return this.run(user, (transaction) => domain.applyEdits(transaction, base, [edits].flat()));
  }

  undo(user = PLANNER, skip = false) {
    return this.run(user, (transaction) => domain.reverseChange(transaction, 'undo', skip));
  }

  redo(user = PLANNER) {
    return this.run(user, (transaction) => domain.reverseChange(transaction, 'redo'));
  }

  submit(doc, user = PLANNER) {
    return this.run(user, (transaction) => domain.submitRequest(transaction, doc, { maxQueuedPerTeam: Infinity }));
  }

  publish(mode, { user = PLANNER, base = this.version } = {}) {
    return this.run(user, (transaction) => domain.publishMode(transaction, base, mode, 'A note.'));
  }

  /** Decides all that is queued, and returns the results of all requests. */
  schedule() {
    const timeline = new Timeline(domain.worldOf(this.state));
    for (const record of domain.scheduledRequests(this.state)) {
      timeline.book(domain.requestOf(this.state, record), domain.placementOf(this.state, record));
    }
    for (let record; (record = domain.oldestUndecided(this.state));) {
      const request = domain.requestOf(this.state, record);
      const result = timeline.decide(request, { notBefore: this.state.freeze?.until });
      if (result.status === 'scheduled') timeline.book(request, result.placement);
      const basis = { readVersion: this.version, engineVersion: ENGINE_VERSION, effortLimit: DEFAULT_EFFORT };
      this.must(this.run(domain.SCHEDULER.user, (transaction) => domain.recordDecision(transaction, result, basis)));
    }
    return [...domain.requestsInOrder(this.state)].map((record) => domain.resultOf(this.state, record));
  }

  /** An element by its model's kind and name, then by the names or positions of its parts. */
  find(kind, name, ...steps) {
    return steps.reduce(
      (element, step) =>
        typeof step === 'number' ? element.children[step] : element.children.find((part) => part.fields.name === step),
      domain.modelNamed(this.state, kind, name)?.root,
    );
  }
}

export const add = (kind, doc, parent?, before?) => ({
  verb: 'add',
  element: domain.elementFromDoc(kind, doc),
  parent: parent?.id,
  before: before?.id,
});
export const change = ({ id, kind }, fields) => ({ verb: 'change', id, kind, fields });
export const move = ({ id, kind }, parent?, before?) => ({
  verb: 'move',
  id,
  kind,
  parent: parent?.id,
  before: before?.id,
});
export const remove = ({ id, kind }) => ({ verb: 'remove', id, kind });

export const KITCHEN = `${DAY}
resources:
  power: { kind: nondepletable, capacity: 1500, restricted: true }
  cook: { kind: nondepletable }
events:
  delivery: [{ start: 2027-03-01T09:00:00Z, end: 2027-03-01T09:10:00Z }]
equipment:
  oven: { count: 2, modes: { bake: { requires: [{ use: power, amount: 700 }] } } }
activities:
  knead: { duration: 20m, requires: [{ use: cook }] }
  bake: { duration: 1h, requires: [{ equipment: oven, mode: bake }] }
sequences:
  bread:
    items: { flour: { event: delivery }, knead: { activity: knead }, bake: { activity: bake } }
    relations: [{ sequential: [flour, knead, bake] }]
    hook: bake
`;
