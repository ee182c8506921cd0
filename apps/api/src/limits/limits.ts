import type { Refusal } from '#domain';
import { ConfigError } from '#service';

/** Each has a line in `docs/limits.md`. */
const DEFAULTS = {
  bodyBytes: 32 * 1024 * 1024,
  queryTokens: 5000,
  queryDepth: 24,
  queryCost: 500_000,
  variableDepth: 128,
  requestsPerSecond: 1000,
  editsPerBatch: 1000,
  queuedRequests: 100_000,
  importedRows: 25_000,
  importSeconds: 60,
  optimizations: 4,
  optimizationSeconds: 3600,
  subscriptions: 1000,
  slowClientSeconds: 30,
};

export type Limits = Readonly<typeof DEFAULTS>;

/** `queryDepth` is set by `SATRN_LIMIT_QUERY_DEPTH`, and so on. */
export function readLimits(variables: NodeJS.ProcessEnv): Limits {
  const entries = Object.entries(DEFAULTS).map(([limit, standard]) => {
    const name = `SATRN_LIMIT_${limit.replace(/[A-Z]/g, '_$&').toUpperCase()}`;
    const text = variables[name];
    if (text && !/^[1-9]\d{0,8}$/.test(text)) throw new ConfigError(`${name} must be a number from 1 to 999999999.`);
    return [limit, text ? Number(text) : standard];
  });
  return Object.fromEntries(entries) as Limits;
}

/** `what` is a sentence without its full stop, in which `%` stands for the most that is allowed. */
export function overLimit(limits: Limits, limit: keyof Limits, what: string): Refusal {
  const max = limits[limit];
  return { kind: 'limit', limit, max, message: `${what.replace('%', String(max))} (limit: ${limit}).` };
}
