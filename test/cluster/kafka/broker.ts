import { type ChildProcess, execFile, spawn } from 'node:child_process';
import { createHash, randomBytes } from 'node:crypto';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { promisify } from 'node:util';

const run = promisify(execFile);
const POM = resolve('test/cluster/kafka/pom.xml');

export async function freePort(): Promise<number> {
  const server = createServer().listen(0, '127.0.0.1');
  await once(server, 'listening');
  const { port } = server.address() as AddressInfo;
  await new Promise((closed) => server.close(closed));
  return port;
}

/** Gets the broker's jars from Maven Central, the first time, and returns their class path. */
export async function fetchKafka(): Promise<string> {
  const folder = resolve('.cache', `kafka-${createHash('sha256').update(readFileSync(POM)).digest('hex').slice(0, 8)}`);
  if (!existsSync(folder)) {
    const goal = ['dependency:copy-dependencies', `-DoutputDirectory=${folder}.part`];
    await run('mvn', ['--quiet', '--batch-mode', '--file', POM, ...goal]).catch(
      (error: Error & { stdout?: string }) => {
        const advice = 'Install Java 17 or later and Maven, or set KAFKA_BROKERS.';
        throw new Error(`Could not get Kafka. ${advice}\n${error.message}\n${error.stdout ?? ''}`);
      },
    );
    renameSync(`${folder}.part`, folder);
  }
  return join(folder, '*');
}

/** A real Apache Kafka broker on loopback. Run from the root of the repository. */
export class Broker {
  private child: ChildProcess | undefined;

  private constructor(
    readonly address: string,
    private readonly folder: string,
    private readonly java: string[],
  ) {}

  /** `settings` are added to the broker's, and may redefine how its listener `CLIENT` is secured. */
  static async create(settings: Record<string, string> = {}): Promise<Broker> {
    const folder = mkdtempSync(join(tmpdir(), 'satrn-kafka-'));
    const [client, internal, controller] = [await freePort(), await freePort(), await freePort()].map(
      (port) => `127.0.0.1:${port}`,
    );
    const properties = Object.entries({
      'process.roles': 'broker,controller',
      'node.id': 1,
      'controller.quorum.voters': `1@${controller}`,
      listeners: `CLIENT://${client},INTERNAL://${internal},CONTROLLER://${controller}`,
      'listener.security.protocol.map': 'CLIENT:PLAINTEXT,INTERNAL:PLAINTEXT,CONTROLLER:PLAINTEXT',
      'inter.broker.listener.name': 'INTERNAL',
      'controller.listener.names': 'CONTROLLER',
      'log.dirs': join(folder, 'log'),
      'offsets.topic.replication.factor': 1,
      'offsets.topic.num.partitions': 1,
      'group.initial.rebalance.delay.ms': 0,
      'group.min.session.timeout.ms': 1000,
      'broker.session.timeout.ms': 4000,
      'broker.heartbeat.interval.ms': 500,
      ...settings,
    });
    const file = join(folder, 'server.properties');
    writeFileSync(file, properties.map(([key, value]) => `${key}=${value}\n`).join(''));
    const java = ['-Xmx512m', '-XX:TieredStopAtLevel=1', '-XX:+UseSerialGC', '-cp', await fetchKafka()];
    const clusterId = `A${randomBytes(16).toString('base64url').slice(1)}`;
    await run('java', [...java, 'kafka.tools.StorageTool', 'format', '-t', clusterId, '-c', file]);
    return new Broker(client, folder, [...java, 'kafka.Kafka', file]).start();
  }

  async start(): Promise<this> {
    const child = (this.child = spawn('java', this.java, { stdio: ['ignore', 'ignore', 'pipe'] }));
    const stop = (): boolean => child.kill('SIGKILL');
    process.once('exit', stop);
    child.once('exit', () => process.off('exit', stop));
    let output = '';
    await new Promise<void>((started, failed) => {
      child.stderr.on('data', (chunk: Buffer) => {
        output = output.slice(-4000) + String(chunk);
        if (output.includes('Kafka Server started')) started();
      });
      child.once('error', failed).once('exit', () => failed(new Error(`Kafka did not start:\n${output}`)));
    });
    return this;
  }

  async kill(): Promise<void> {
    if (this.child?.kill('SIGKILL')) await once(this.child, 'exit');
  }

  async destroy(): Promise<void> {
    await this.kill();
    rmSync(this.folder, { recursive: true, force: true });
  }
}
