import { setTimeout } from 'node:timers/promises';
import { ApiClient } from '../testing/api-client.js';
import { decidedIn, EVENT_FIELDS, historyOf, isDecision, submittedIn, work, workPlan } from '../testing/ledger.js';
import type { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';

const PAUSE_MILLISECONDS = 100;

/** Follows a plan on one API as a client should: when it is cut off, it resumes after the last version that it has. */
class Subscriber {
  readonly events = [];
  private following = true;
  private readonly done: Promise<void>;

  constructor(node: TestServer, plan: string) {
    this.done = this.follow(node, plan);
  }

  stop() {
    this.following = false;
    return this.done;
  }

  private async follow({ url, admin }: TestServer, plan: string) {
    while (this.following) {
      const client = new ApiClient(url, admin.token);
      const after = this.events.at(-1)?.version ?? 0;
      const feed = client.subscribe(
        `subscription { planUpdates(plan: "${plan}", after: ${after}) { events { ${EVENT_FIELDS} } } }`,
      );
      do {
        await setTimeout(PAUSE_MILLISECONDS);
        this.events.push(...feed.received.splice(0).flatMap((update) => update.events));
      } while (this.following && !feed.ended);
      await client.close();
    }
  }
}

/** One plan in use: two people request and edit through both APIs, and a subscriber listens on each. */
export class Load {
  readonly acknowledged: string[] = [];
  private subscribers: Subscriber[] = [];
  private writers: Promise<void>[] = [];
  private writing = true;
  private turn = 0;
  private createdVersion = 0;
  private acknowledgedVersion = 0;

  constructor(
    private readonly nodes: TestServer[],
    readonly plan: string,
  ) {}

  async start() {
    this.createdVersion = (await this.nodes[0].admin.push(this.plan, workPlan())).version;
    this.subscribers = this.nodes.map((node) => new Subscriber(node, this.plan));
    this.writers = [this.repeat((n) => this.submit(`r${n}`)), this.repeat((n) => this.edit(`e${n}`))];
    return this;
  }

  submit(id: string) {
    return this.command('submitRequest', id, { input: work(id) });
  }

  /** Waits until some more commands have been acknowledged and the subscribers have seen some more decisions. */
  async progress() {
    const decided = () => Math.min(...this.subscribers.map(({ events }) => decidedIn(events).length));
    const [commands, decisions] = [this.acknowledged.length, decided()];
    await until(() => this.acknowledged.length >= commands + 4 && decided() >= decisions + 2, 120);
  }

  /** Stops writing, lets everything settle, and checks what must hold after any fault. */
  async check() {
    this.writing = false;
    await Promise.all(this.writers);
    const [first, second] = this.nodes.map((node) => node.admin);
    await until(async () => (await first.version(this.plan)) >= this.acknowledgedVersion);
    await first.decided(this.plan);
    const events = await historyOf(first, this.plan);
    await until(async () => (await second.version(this.plan)) >= events.length);
    expect(await historyOf(second, this.plan)).toEqual(events);

    const commands = events.slice(this.createdVersion).filter((event) => !isDecision(event));
    expect(commands.map(({ commandId }) => commandId).sort()).toEqual(this.acknowledged.toSorted());
    expect(decidedIn(events)).toEqual(submittedIn(events));
    for (const subscriber of this.subscribers) {
      await until(() => subscriber.events.length >= events.length, 120);
      expect(subscriber.events).toEqual(events);
    }
    return events;
  }

  async stop() {
    this.writing = false;
    await Promise.allSettled([...this.writers, ...this.subscribers.map((subscriber) => subscriber.stop())]);
  }

  private edit(name: string) {
    return this.command('createActivity', name, { baseVersion: 1, input: { name, duration: { min: '1h' } } });
  }

  /** Sends a command to one API after the other, under one id, until it is acknowledged. */
  private async command(mutation: string, commandId: string, args: object) {
    const send = () => this.nodes[this.turn++ % 2].admin.mutate(mutation, { plan: this.plan, commandId, ...args });
    const result = await until(() => send().catch(() => undefined), 120);
    if (result.code) throw new Error(`${commandId}: ${result.message}`);
    this.acknowledged.push(commandId);
    this.acknowledgedVersion = Math.max(this.acknowledgedVersion, result.version);
  }

  private async repeat(act: (n: number) => Promise<void>) {
    for (let n = 1; this.writing; n++) await act(n).then(() => setTimeout(3 * PAUSE_MILLISECONDS));
  }
}
