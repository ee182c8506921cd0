/** Preloaded into a scheduler, this makes the real engine misbehave on requests whose ids begin with certain words. */
import { existsSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { isMainThread } from 'node:worker_threads';

const faults = {
  throw() {
    throw new Error('a bug');
  },
  glutton() {
    for (const hoard = []; ;) hoard.push(Array.from({ length: 100_000 }, () => ({})));
  },
  /** Stands for a hard request: it holds its thread until the test lets it go. */
  held(id) {
    const gate = join(process.env.ENGINE_GATES, id);
    writeFileSync(`${gate}.${process.pid}`, '');
    while (!existsSync(`${gate}.open`)) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
  },
};

if (!isMainThread) {
  const { Timeline } = await import('#satrn');
  const { decide } = Timeline.prototype;
  Timeline.prototype.decide = function (request, options) {
    faults[request.id.split('-')[0]]?.(request.id);
    return decide.call(this, request, options);
  };
}
