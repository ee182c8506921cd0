/**
 * The stored form of an event, which can never change: one line of JSON that holds the envelope, the data and the hash
 * of the event before. Its own hash is the SHA-256 of that line in UTF-8, in lower-case hex.
 *
 * The line is kept as written, so no rule for canonical JSON is needed and `sha256sum` can check it. It names neither
 * the stream nor a place in a store, so a stream can move between stores and keep its hashes.
 */
import { hash as digest } from 'node:crypto';
import { DamagedStreamError } from './errors.js';
import type { Change, Envelope, Recorded, SealedEvent, StoreEvent } from './event.js';

/** As much of an event as the next one depends on. */
export type Head = Pick<Envelope, 'version' | 'hash' | 'at'>;

export const EMPTY_HEAD: Head = { version: 0, hash: '0'.repeat(64), at: '' };

export const sha256 = (text: string): string => digest('sha256', text);

/** The same changes after the same head give the same bytes, which is how a repeated append is recognised. */
export function seal<Event extends StoreEvent>(
  head: Head,
  changes: readonly Change<Event>[],
): { sealed: SealedEvent[]; recorded: Recorded<Event>[] } {
  const sealed: SealedEvent[] = [];
  const recorded: Recorded<Event>[] = [];
  let { version, hash, at } = head;
  for (const { actor, commandId, reason, events, at: claimed } of changes) {
    // Time never runs backward in a stream, so an instant names one version whatever the writers' clocks say.
    const time = new Date(claimed).toISOString();
    if (time > at) at = time;
    let remaining = events.length;
    for (const { type, schemaVersion = 1, data } of events) {
      const event = {
        version: ++version,
        previous: hash,
        type,
        schemaVersion,
        actor,
        at,
        commandId,
        ...(reason === undefined ? {} : { reason }),
        remaining: --remaining,
        data,
      };
      const text = JSON.stringify(event);
      hash = sha256(text);
      sealed.push({ version, type, hash, text });
      recorded.push(Object.assign(event, { hash }) as Recorded<Event>);
    }
  }
  return { sealed, recorded };
}

/** Reads an event without checking its hash. */
export function unseal<Event extends StoreEvent>(stream: string, sealed: SealedEvent): Recorded<Event> {
  let event: Recorded<Event> | null;
  try {
    event = JSON.parse(sealed.text) as Recorded<Event> | null;
  } catch {
    throw new DamagedStreamError(stream, sealed.version, 'it is not JSON');
  }
  if (event?.version !== sealed.version) {
    throw new DamagedStreamError(stream, sealed.version, 'it does not carry that version');
  }
  event.hash = sealed.hash;
  return event;
}

/** Reads the event that should follow `head`, and throws a `DamagedStreamError` unless it provably does. */
export function unsealNext<Event extends StoreEvent>(stream: string, head: Head, sealed: SealedEvent): Recorded<Event> {
  const damaged = (fault: string): Error => new DamagedStreamError(stream, head.version + 1, fault);
  if (sealed.version !== head.version + 1) throw damaged('it is missing');
  if (sha256(sealed.text) !== sealed.hash) throw damaged('its content does not match its hash');
  const event = unseal<Event>(stream, sealed);
  if (event.previous !== head.hash) throw damaged('it does not follow from the event before it');
  if (event.type !== sealed.type) throw damaged('it is filed under another type');
  return event;
}
