/** These run in the workshop. */
import { audit, type AuditReport, BackupError, readBackup } from '#audit';
import { emptyPlan, NewerEventError, planStream, refuse, refuseAsInvalid } from '#domain';
import {
  DamagedStreamError,
  EMPTY_HEAD,
  evolveStored,
  type Head,
  type SealedEvent,
  unsealNext,
  VersionConflictError,
} from '#store';
import type { Bench } from '../workshop/bench.js';
import { uploadStream } from './uploads.js';

export function auditPlan({ store, plan }: Bench, { heads }: { heads: string[] }): Promise<AuditReport> {
  return audit(store.stream(planStream(plan)).readSealed(), { heads });
}

export function saveSnapshots(bench: Bench): Promise<number> {
  return bench.states.saveSnapshots();
}

/** Writes a backup's events, byte for byte and all at once, so that no scheduler ever sees a part of the plan. */
export async function restore(bench: Bench, parts: { uploaded: string[]; base64: string }): Promise<Head> {
  const stream = bench.store.stream(planStream(bench.plan));
  const state = emptyPlan();
  const events: SealedEvent[] = [];
  let head = EMPTY_HEAD;
  try {
    for await (const page of (await readBackup(bytesOf(bench, parts))).pages) {
      for (const sealed of page) {
        const event = unsealNext('the backup', head, sealed);
        evolveStored('the backup', state, event);
        events.push(sealed);
        head = event;
      }
    }
    // The store would take an earlier backup of this very plan for a repeat, and say that it is in place.
    if ((await stream.version()) > head.version) throw new VersionConflictError(stream.name, 0);
    await stream.appendSealed(events);
  } catch (error) {
    if (error instanceof VersionConflictError) {
      const message = `There is already a plan with the id "${bench.plan}". Restore it under another.`;
      refuse({ kind: 'nameTaken', name: bench.plan, message });
    }
    const faulty = [BackupError, DamagedStreamError, NewerEventError].some((kind) => error instanceof kind);
    if (faulty) refuseAsInvalid(`${(error as Error).message} Nothing was restored.`);
    throw error;
  }
  return { version: head.version, hash: head.hash, at: head.at };
}

async function* bytesOf({ store }: Bench, { uploaded, base64 }: Parameters<typeof restore>[1]): AsyncGenerator<Buffer> {
  for (const id of uploaded) {
    let found = false;
    for await (const page of store.stream(uploadStream(id)).read()) {
      for (const { data } of page) yield Buffer.from(data as string, 'base64');
      found = true;
    }
    if (!found) refuse({ kind: 'notFound', message: `No part with the id "${id}" was uploaded.` });
  }
  yield Buffer.from(base64, 'base64');
}
