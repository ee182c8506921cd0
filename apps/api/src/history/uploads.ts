import { hash } from 'node:crypto';
import { type EventStore, VersionConflictError } from '#store';

/** A multiple of four, so that each piece is base64 by itself, and well under the size limit of an event. */
const PIECE_CHARACTERS = 256 * 1024;

export const uploadStream = (id: string): string => `upload-${id}`;

/** Keeps a part of a backup in the store, where every replica finds it, under the hash of its content. */
export async function keepUpload(store: EventStore, actor: string, base64: string): Promise<string> {
  const id = hash('sha256', base64);
  const events = Array.from({ length: Math.ceil(base64.length / PIECE_CHARACTERS) }, (_, index) => ({
    type: 'PieceUploaded',
    data: base64.slice(index * PIECE_CHARACTERS, (index + 1) * PIECE_CHARACTERS),
  }));
  try {
    await store.stream(uploadStream(id)).append(0, [{ actor, at: new Date().toISOString(), commandId: id, events }]);
  } catch (error) {
    if (!(error instanceof VersionConflictError)) throw error;
  }
  return id;
}
