import { PLAN_STREAM_PREFIX } from '#domain';
import { DamagedStreamError, EMPTY_HEAD, type Head, type SealedEvent, unsealNext } from '#store';
import { Replay, type Tally } from './replay.js';

export interface Finding {
  /** `chain` and `head` speak of the record itself, and the others of what it says. */
  check: 'chain' | 'head' | 'event' | 'rules' | 'replay';
  /** The event at fault, if one can be named. */
  version?: number;
  message: string;
}

export interface AuditOptions {
  /** Hashes noted earlier. Each must still be the hash of one of the events. */
  heads?: readonly string[];
  /** Told of the last version that has been checked. */
  progress?: (version: number) => void;
}

export interface AuditReport extends Tally {
  ok: boolean;
  /** The last event that passed, and its hash. */
  version: number;
  head: string;
  /** The first bad event. Nothing after it can be trusted, so the audit stops there. */
  fault?: Finding;
}

/**
 * Checks a plan from its first event, with no snapshot: the hash chain, each decision against the state that it was
 * made in, and that the engine gives the same answer again. It throws if an event is of a newer release.
 */
export async function audit(
  pages: AsyncIterable<readonly SealedEvent[]>,
  { heads = [], progress }: AuditOptions = {},
): Promise<AuditReport> {
  const replay = new Replay();
  const unseen = new Set(heads.map((hash) => hash.toLowerCase()));
  let head: Head & { remaining: number } = { ...EMPTY_HEAD, remaining: 0 };
  const report = (fault?: Finding): AuditReport => ({
    ok: !fault,
    version: head.version,
    head: head.hash,
    ...replay.tally,
    fault,
  });

  try {
    for await (const page of pages) {
      for (const sealed of page) {
        const event = unsealNext(PLAN_STREAM_PREFIX, head, sealed);
        const fault = replay.step(event);
        if (fault) return report({ ...fault, version: event.version });
        unseen.delete(event.hash);
        head = event;
      }
      progress?.(head.version);
    }
  } catch (error) {
    if (!(error instanceof DamagedStreamError)) throw error;
    return report({ check: 'chain', version: error.version, message: `It is damaged: ${error.fault}.` });
  }
  if (head.version === 0 || head.remaining > 0)
    return report({ check: 'chain', version: head.version + 1, message: 'It is missing: the events stop short.' });
  const [lost] = unseen;
  if (lost === undefined) return report();
  return report({ check: 'head', message: `No event has the hash ${lost}: the history was rewritten or cut short.` });
}
