import { randomUUID } from 'node:crypto';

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

/** Gathers a subscription's batches in the background. */
export function gather<Item>(subscribe: (signal: AbortSignal) => AsyncIterable<Item[]>) {
  const controller = new AbortController();
  const batches: Item[][] = [];
  const done = (async () => {
    for await (const batch of subscribe(controller.signal)) batches.push(batch);
  })();
  return { batches, done, items: () => batches.flat(), stop: () => (controller.abort(), done) };
}
