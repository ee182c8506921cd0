import { setImmediate } from 'node:timers/promises';
import { emptyPlan, evolve, planStream, pullDocument, Viewer, walk } from '#domain';
import { printDocument } from '#schema';
import { openStore } from '#store';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';
import { STATION } from './station.js';

/** `SEEDS=2,3,4` tries others. */
const SEEDS = (process.env.SEEDS ?? '1').split(',').map(Number);
const CLIENTS = 12;
const STEPS = 40;
const UPDATES = `subscription ($plan: ID!, $after: Int) {
  planUpdates(plan: $plan, after: $after) { events { version type schemaVersion actor at commandId data } }
}`;

function seeded(seed) {
  return (below) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * below);
  };
}

/** An editor who knows the plan only from its events, and whose connection is poor. */
class Editor {
  readonly state = emptyPlan();
  readonly acknowledged = [];
  readonly refused = [];
  private client;
  private subscription;

  constructor(
    private readonly servers,
    private readonly token,
    private readonly plan,
    private readonly random,
  ) {}

  async reconnect() {
    await this.client?.close();
    this.client = this.pick(this.servers).client(this.token);
    this.subscription = this.client.subscribe(UPDATES, { plan: this.plan, after: this.state.version });
  }

  async takeIn() {
    for (const event of this.subscription.received.splice(0).flatMap(({ events }) => events)) {
      expect(event.version).toBe(this.state.version + 1);
      evolve(this.state, event);
    }
    if (this.subscription.ended) await this.reconnect();
    return this.state.version;
  }

  async step(commandId) {
    if (this.random(10) === 0) await this.reconnect();
    if (this.random(3) > 0) await this.takeIn();
    const [name, args] = this.command(commandId);
    const send = () =>
      this.pick(this.servers)
        .client(this.token)
        .mutate(name, { plan: this.plan, commandId, ...args })
        .catch(() => undefined);
    // A reply that was lost, and a retry that overtakes its first attempt.
    const attempts = this.random(4) === 0 ? [send()] : [];
    const answers = [await until(send), ...(await Promise.all(attempts))];
    const taken = answers.filter((answer) => answer?.events?.length > 0);
    if (taken.length > 0) this.acknowledged.push(...taken.map(({ events }) => ({ commandId, events })));
    else if (answers.every(Boolean)) this.refused.push({ commandId, code: answers[0].code });
  }

  private pick(list) {
    return list[this.random(list.length)];
  }

  private command(unique) {
    const elements = [...this.state.models.values()].flatMap(({ root }) => [...walk(root)]);
    const any = (kind) =>
      this.pick(elements.filter((element) => element.kind === kind)) ?? { id: 'none', fields: { name: 'none' } };
    const edit = () =>
      this.pick([
        () => ({ createActivity: { name: unique } }),
        () => ({ updateActivity: { id: any('activity').id, description: unique } }),
        () => ({ updateActivity: { id: 'sample', duration: { min: `${1 + this.random(50)}m` } } }),
        () => ({ renameModel: { id: any(this.pick(['activity', 'resource'])).id, name: unique } }),
        () => ({ deleteModel: { id: any('activity').id } }),
        () => ({ addRequirement: { parent: any('activity').id, kind: 'USE', resource: any('resource').fields.name } }),
        () => ({ removeRequirement: { id: any('requirement').id } }),
        () => ({ addItem: { parent: 'usual', name: unique, kind: 'ACTIVITY', model: any('activity').fields.name } }),
        () => ({ moveItem: { id: any('item').id, beforeId: any('item').id } }),
        () => ({ removeItem: { id: any('item').id } }),
      ])();
    if (this.random(6) === 0) return [this.pick(['undo', 'undo', 'redo']), {}];
    return ['edit', { baseVersion: this.state.version, edits: this.random(4) === 0 ? [edit(), edit()] : [edit()] }];
  }
}

test.each(SEEDS)(
  'clients that edit, retry, drop and reconnect on two APIs, one of which is killed, all end with one state (seed %i)',
  async (seed) => {
    const first = await TestServer.start();
    const servers = [first];
    try {
      servers.push(await TestServer.start({ folder: first.folder }));
      const plan = await first.plan(STATION);
      const editors = [];
      for (let index = 0; index < CLIENTS; index++) {
        const { token } = await first.member(plan, `user-${index}`, ['PLANNER']);
        const editor = new Editor(servers, token, plan, seeded(seed * 1000 + index));
        await editor.reconnect();
        await until(() => editor.takeIn());
        editors.push(editor);
      }

      const crash = until(() => editors[0].state.version > 120)
        .then(() => servers[1].kill('api'))
        .then(() => servers[1].run('api'));
      await Promise.all(
        editors.map(async (editor, index) => {
          for (let step = 0; step < STEPS; step++) await editor.step(`${index}-${step}`).then(() => setImmediate());
          await until(() => editor.takeIn());
        }),
      );
      const version = await first.admin.version(plan);
      for (const editor of editors) await until(async () => (await editor.takeIn()) === version);
      await crash;

      const store = await openStore({ dataFolder: first.folder });
      const [stored, replayed] = [[], emptyPlan()];
      for await (const page of store.stream(planStream(plan)).read()) stored.push(...page);
      await store.close();
      for (const event of stored) evolve(replayed, event);
      const printed = (state) => printDocument(pullDocument(new Viewer(state, { user: 'admin' }), plan), 'yaml');
      for (const server of servers)
        expect((await server.admin.read(plan, 'document')).document).toBe(printed(replayed));
      for (const editor of editors) expect(editor.state).toEqual(replayed);

      const eventsOf = (id) =>
        stored
          .filter(({ commandId }) => commandId === id)
          .map((event) => ({ version: event.version, type: event.type }));
      const [acknowledged, refused] = [
        editors.flatMap((editor) => editor.acknowledged),
        editors.flatMap((editor) => editor.refused),
      ];
      for (const { commandId, events } of acknowledged) expect(eventsOf(commandId)).toEqual(events);
      expect(acknowledged.length).toBeGreaterThan((CLIENTS * STEPS) / 3);
      expect(refused.map(({ code }) => code)).toContain('CONFLICT');
      for (const { commandId } of refused) expect(eventsOf(commandId)).toEqual([]);
    } finally {
      for (const server of servers.reverse()) await server.stop();
    }
  },
);
