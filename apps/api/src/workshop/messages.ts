/** What the main thread and a worker say to each other. */
import { NewerEventError, type Refusal, Refused as DomainRefused } from '#domain';
import type { Config } from '#service';
import { DamagedStreamError, StoreFullError, StoreRefusedError, StoreUnavailableError } from '#store';
import { Refused } from '../graphql/errors.js';

export type WorkerSettings = Pick<Config, 'dataFolder' | 'eventStoreUrl' | 'namespace' | 'effort'>;

/** An error loses its class on its way between threads. */
type Mishap = { refusal: Refusal } | Pick<Error, 'name' | 'message' | 'stack'>;

export type Reply = { output: unknown } | { error: Mishap };

export function mishapOf(error: unknown): Mishap {
  if (error instanceof DomainRefused) return { refusal: error.refusal };
  const { name, message, stack } = error as Error;
  return { name, message, stack };
}

const KNOWN = [NewerEventError, DamagedStreamError, StoreFullError, StoreRefusedError, StoreUnavailableError];

export function errorFrom(mishap: Mishap): Error {
  if ('refusal' in mishap) return new Refused(mishap.refusal);
  const { prototype } = KNOWN.find(({ name }) => name === mishap.name) ?? Error;
  return Object.setPrototypeOf(Object.assign(new Error(), mishap), prototype) as Error;
}
