import { setTimeout } from 'node:timers/promises';

/** Polls until something is truthy, and returns it. The deadline is generous, so that a slow machine fails no test. */
export async function until<Value>(probe: () => Value | Promise<Value>, seconds = 60): Promise<NonNullable<Value>> {
  const deadline = Date.now() + seconds * 1000;
  for (;;) {
    const value = await probe();
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Still not so after ${seconds} s: ${probe}`);
    await setTimeout(20);
  }
}
