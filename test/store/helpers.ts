import { randomUUID } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';

export const AT = '2030-01-01T00:00:00.000Z';

/** One command's change, with an event for each value. */
export const change = (...values: unknown[]) => ({
  actor: 'ada',
  at: AT,
  commandId: randomUUID(),
  events: values.map((data) => ({ type: 'Noted', data })),
});

export const count = (length: number, from = 1) => Array.from({ length }, (_, index) => from + index);

export async function all<Item>(pages: AsyncIterable<Item[]>) {
  const items: Item[] = [];
  for await (const page of pages) items.push(...page);
  return items;
}

export const dataOf = async (pages) => (await all<{ data: unknown }>(pages)).map((event) => event.data);

export async function until(condition: () => unknown, milliseconds = 60_000) {
  const deadline = Date.now() + milliseconds;
  while (!(await condition())) {
    if (Date.now() > deadline) throw new Error(`Gave up waiting for ${condition}`);
    await setTimeout(10);
  }
}

/** Gathers a subscription's batches in the background. */
export function gather<Item>(subscribe: (signal: AbortSignal) => AsyncIterable<Item[]>) {
  const controller = new AbortController();
  const batches: Item[][] = [];
  const done = (async () => {
    for await (const batch of subscribe(controller.signal)) batches.push(batch);
  })();
  return { batches, done, items: () => batches.flat(), stop: () => (controller.abort(), done) };
}

/** Registers clean-ups that run after each test, the latest first. */
export function useCleanUp() {
  const steps: (() => unknown)[] = [];
  afterEach(async () => {
    for (const step of steps.splice(0).reverse()) await step();
  });
  const later = (step: () => unknown) => void steps.push(step);
  const temporaryFolder = () => {
    const folder = mkdtempSync(join(tmpdir(), 'satrn-'));
    later(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  };
  return { later, temporaryFolder };
}
