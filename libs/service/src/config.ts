import { readFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { availableParallelism } from 'node:os';
import { z } from 'zod';

export interface KafkaConfig {
  brokers: string[];
  /** Certificates and keys are PEM text. */
  tls?: { ca?: string; cert?: string; key?: string };
  sasl?: { mechanism: 'plain' | 'scram-sha-256' | 'scram-sha-512'; username: string; password: string };
  partitions: number;
  sessionTimeoutMilliseconds: number;
}

/** What the API and the scheduler read from the environment. `docs/operations.md` describes each variable. */
export interface Config {
  dataFolder: string;
  host: string;
  /** The API's port; 0 takes any free one. */
  port: number;
  /** Where the scheduler serves its health and metrics, if anywhere. */
  schedulerPort?: number;
  workers: number;
  workerMemoryMegabytes: number;
  /** The effort limit of a decision, if not the engine's default. */
  effort?: number;
  /** A solve that takes longer is taken to be stuck. */
  solveMilliseconds: number;
  /** How often a scheduler searches the store for work that no message told of. */
  sweepMilliseconds: number;
  logLevel: 'debug' | 'info' | 'warn' | 'error' | 'silent';
  /** Begins the names of streams, topics and groups, so that sites can share EventStoreDB and Kafka. */
  namespace: string;
  eventStoreUrl?: string;
  kafka?: KafkaConfig;
}

/** Lists every faulty variable. It never repeats a value, as that may be a secret. */
export class ConfigError extends Error {
  override readonly name = 'ConfigError';
}

const wholeNumber = (min: number, max: number): z.ZodType<number, string> =>
  z
    .string()
    .refine((text) => /^\d+$/.test(text) && +text >= min && +text <= max, `must be a number from ${min} to ${max}`)
    .transform(Number);

const oneOf = <const Value extends string>(...values: [Value, ...Value[]]): z.ZodType<Value, string> =>
  z.enum(values, `must be one of ${values.join(', ')}`);

const fileText = z.string().transform((path, context) => {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    context.addIssue(`names a file that cannot be read (${(error as NodeJS.ErrnoException).code})`);
    return z.NEVER;
  }
});

const brokerList = z
  .string()
  .transform((list) => list.split(',').map((broker) => broker.trim()))
  .refine(
    (brokers) => brokers.every((broker) => /^[\w.-]+:\d{1,5}$/.test(broker) && Number(broker.split(':')[1]) < 65536),
    'must list HOST:PORT with commas between, such as kafka-1:9092,kafka-2:9092',
  );

const variables = z.object({
  SATRN_DATA: z.string().default('.satrn'),
  SATRN_HOST: z.string().default('127.0.0.1'),
  SATRN_PORT: wholeNumber(0, 65535).default(4000),
  SATRN_SCHEDULER_PORT: wholeNumber(0, 65535).optional(),
  SATRN_WORKERS: wholeNumber(1, 256).default(Math.min(8, Math.max(2, availableParallelism()))),
  SATRN_WORKER_MEMORY_MB: wholeNumber(64, 1_000_000).default(2048),
  SATRN_EFFORT: wholeNumber(1, Number.MAX_SAFE_INTEGER).optional(),
  SATRN_SOLVE_SECONDS: wholeNumber(1, 86_400).default(600),
  SATRN_SWEEP_SECONDS: wholeNumber(1, 86_400).default(30),
  SATRN_LOG_LEVEL: oneOf('debug', 'info', 'warn', 'error', 'silent').default('info'),
  SATRN_NAMESPACE: z
    .string()
    .regex(/^[a-z][a-z0-9_]{0,63}$/, 'must be lower-case letters, digits and _, beginning with a letter')
    .default('satrn'),
  EVENTSTORE_URL: z
    .string()
    .regex(/^(esdb|kurrentdb)(\+discover)?:\/\/./, 'must be a connection string, such as esdb://store:2113?tls=true')
    .optional(),
  KAFKA_BROKERS: brokerList.optional(),
  KAFKA_TLS: oneOf('true', 'false').optional(),
  KAFKA_TLS_CA_FILE: fileText.optional(),
  KAFKA_TLS_CERT_FILE: fileText.optional(),
  KAFKA_TLS_KEY_FILE: fileText.optional(),
  KAFKA_SASL_MECHANISM: oneOf('plain', 'scram-sha-256', 'scram-sha-512').optional(),
  KAFKA_SASL_USERNAME: z.string().optional(),
  KAFKA_SASL_PASSWORD: z.string().optional(),
  KAFKA_PARTITIONS: wholeNumber(1, 10_000).default(24),
  KAFKA_SESSION_TIMEOUT_MS: wholeNumber(1000, 1_800_000).default(15_000),
});

type Variables = z.infer<typeof variables>;
type Environment = Readonly<Record<string, string | undefined>>;

/** A variable on the left makes no sense without those on the right. */
const NEEDS: [keyof Variables, ...(keyof Variables)[]][] = [
  ['KAFKA_SASL_MECHANISM', 'KAFKA_BROKERS', 'KAFKA_SASL_USERNAME', 'KAFKA_SASL_PASSWORD'],
  ['KAFKA_SASL_USERNAME', 'KAFKA_SASL_MECHANISM'],
  ['KAFKA_SASL_PASSWORD', 'KAFKA_SASL_MECHANISM'],
  ['KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'],
  ['KAFKA_TLS_KEY_FILE', 'KAFKA_TLS_CERT_FILE'],
];
const TLS_FILES = ['KAFKA_TLS_CA_FILE', 'KAFKA_TLS_CERT_FILE', 'KAFKA_TLS_KEY_FILE'];

/** An empty variable counts as one that is not set. */
export function readConfig(environment: Environment = process.env): Config {
  const given: Environment = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const { data, error } = variables.safeParse(given);
  const faults = [...(error?.issues ?? []).map(({ path, message }) => `${String(path[0])} ${message}`), ...gaps(given)];
  if (!data || faults.length > 0) {
    throw new ConfigError(['The configuration is not valid:', ...faults.map((fault) => `  ${fault}.`)].join('\n'));
  }
  return {
    dataFolder: resolve(data.SATRN_DATA),
    host: data.SATRN_HOST,
    port: data.SATRN_PORT,
    schedulerPort: data.SATRN_SCHEDULER_PORT,
    workers: data.SATRN_WORKERS,
    workerMemoryMegabytes: data.SATRN_WORKER_MEMORY_MB,
    effort: data.SATRN_EFFORT,
    solveMilliseconds: data.SATRN_SOLVE_SECONDS * 1000,
    sweepMilliseconds: data.SATRN_SWEEP_SECONDS * 1000,
    logLevel: data.SATRN_LOG_LEVEL,
    namespace: data.SATRN_NAMESPACE,
    eventStoreUrl: data.EVENTSTORE_URL,
    kafka: kafkaConfig(data),
  };
}

function* gaps(given: Environment): Iterable<string> {
  for (const [name, ...needs] of NEEDS) {
    const missing = needs.filter((other) => !given[other]);
    if (given[name] && missing.length > 0) yield `${name} needs ${missing.join(' and ')}`;
  }
  for (const name of TLS_FILES) if (given[name] && given.KAFKA_TLS !== 'true') yield `${name} needs KAFKA_TLS=true`;
}

function kafkaConfig(data: Variables): KafkaConfig | undefined {
  if (!data.KAFKA_BROKERS) return undefined;
  const { KAFKA_SASL_MECHANISM: mechanism, KAFKA_SASL_USERNAME: username, KAFKA_SASL_PASSWORD: password } = data;
  const { KAFKA_TLS_CA_FILE: ca, KAFKA_TLS_CERT_FILE: cert, KAFKA_TLS_KEY_FILE: key } = data;
  return {
    brokers: data.KAFKA_BROKERS,
    tls: data.KAFKA_TLS === 'true' ? { ca, cert, key } : undefined,
    sasl: mechanism && username && password ? { mechanism, username, password } : undefined,
    partitions: data.KAFKA_PARTITIONS,
    sessionTimeoutMilliseconds: data.KAFKA_SESSION_TIMEOUT_MS,
  };
}
