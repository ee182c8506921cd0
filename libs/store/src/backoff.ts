import { setTimeout } from 'node:timers/promises';

/** Waits longer the more often something has failed, up to two seconds, or until the signal aborts. */
export async function backOff(failures: number, signal?: AbortSignal): Promise<void> {
  const ceiling = Math.min(2000, 25 * 2 ** failures);
  await setTimeout(ceiling * (0.5 + Math.random() / 2), undefined, { signal }).catch(() => undefined);
}
