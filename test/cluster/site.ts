import { randomBytes } from 'node:crypto';
import { EventStoreDbStandIn } from '../eventstoredb/stand-in.js';
import { EngineGates } from '../testing/engine-gates.js';
import { TestServer } from '../testing/server.js';
import { until } from '../testing/until.js';

export const SESSION_MILLISECONDS = 5000;

/** Two nodes, each with an API, a scheduler and a data folder of its own. They share only the store and Kafka. */
export class Site {
  readonly store = new EventStoreDbStandIn();
  readonly gates = new EngineGates();
  readonly namespace = `test_${randomBytes(6).toString('hex')}`;
  readonly topic = `${this.namespace}.requests`;
  readonly nodes: TestServer[] = [];

  async start(kafka: Record<string, string>) {
    await this.store.start();
    const env = {
      ...kafka,
      ...this.gates.env,
      EVENTSTORE_URL: this.store.url,
      KAFKA_SESSION_TIMEOUT_MS: String(SESSION_MILLISECONDS),
      SATRN_NAMESPACE: this.namespace,
      SATRN_ADMIN_TOKEN: randomBytes(32).toString('hex'),
      SATRN_SCHEDULER_PORT: '0',
    };
    await Promise.all([0, 1].map(async () => this.nodes.push(await TestServer.start({ scheduler: true, env }))));
    await this.ready();
  }

  async stop() {
    await Promise.all(this.nodes.map((node) => node.stop()));
    this.store.stop();
    this.gates.remove();
  }

  /** The node's latest scheduler, from its log. */
  schedulerOf(node: TestServer): { url: string; pid: number } {
    return JSON.parse(node.log.match(/^.*"service":"scheduler".*"msg":"started"\}$/gm).at(-1));
  }

  nodeOf(pid: number) {
    return this.nodes.find((node) => this.schedulerOf(node).pid === pid);
  }

  /** What `/readyz` answers on both APIs, and then on both schedulers. */
  readiness(query = '') {
    const urls = [...this.nodes.map((node) => node.url), ...this.nodes.map((node) => this.schedulerOf(node).url)];
    return Promise.all(urls.map(async (url) => (await fetch(`${url}/readyz${query}`)).status));
  }

  ready() {
    return until(async () => (await this.readiness()).every((status) => status === 200), 120);
  }

  /** A counter of each scheduler, by its name and labels. */
  counts(series: string) {
    return Promise.all(
      this.nodes.map(async (node) => {
        const lines = (await (await fetch(`${this.schedulerOf(node).url}/metrics`)).text()).split('\n');
        return Number(lines.find((line) => line.startsWith(`${series} `))?.slice(series.length) ?? 0);
      }),
    );
  }

  async total(series: string) {
    return (await this.counts(series)).reduce((sum, count) => sum + count);
  }
}
