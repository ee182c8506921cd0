import { randomUUID } from 'node:crypto';
import { mkdir, readdir, readFile, rename, rm, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { constants, gunzip, gzip } from 'node:zlib';
import { type Head, sha256 } from './chain.js';
import type { Stream } from './stream.js';

export interface Snapshot extends Pick<Head, 'version' | 'hash'> {
  state: Uint8Array;
}

const FILE_NAME = /^(\d+)-([0-9a-f]{64})\.gz$/;

/**
 * A cache of one stream's folded states, in local files. A snapshot is used only if it passes gzip's checksum and the
 * stream holds the very event that it was made at, so any of the files may be lost, torn or stale.
 */
export class Snapshots {
  private readonly folder: string;

  constructor(
    root: string,
    private readonly stream: Pick<Stream, 'name' | 'readSealed'>,
    kind: string,
  ) {
    this.folder = join(root, sha256(JSON.stringify([stream.name, kind])).slice(0, 32));
  }

  /** The latest snapshot at or before a version. */
  async load(atMost = Infinity): Promise<Snapshot | undefined> {
    for (const { file, version, hash } of await this.list()) {
      if (version > atMost || !(await this.streamHolds(version, hash))) continue;
      const state = await readFile(file)
        .then(promisify(gunzip))
        .catch(() => undefined);
      if (state) return { version, hash, state };
    }
    return undefined;
  }

  /** Keeps only the latest `keep` snapshots. Returns false if it could not write, which loses nothing. */
  async save({ version, hash, state }: Snapshot, keep = Infinity): Promise<boolean> {
    const draft = join(this.folder, `${randomUUID()}.tmp`);
    try {
      await mkdir(this.folder, { recursive: true, mode: 0o700 });
      await writeFile(draft, await promisify(gzip)(state, { level: constants.Z_BEST_SPEED }));
      await rename(draft, join(this.folder, `${version}-${hash}.gz`));
      for (const { file } of (await this.list()).slice(keep)) await rm(file, { force: true });
      return true;
    } catch {
      await rm(draft, { force: true }).catch(() => undefined);
      return false;
    }
  }

  private async list(): Promise<{ file: string; version: number; hash: string }[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names
      .map((name) => FILE_NAME.exec(name))
      .filter((match) => match !== null)
      .map(([name, version, hash]) => ({ file: join(this.folder, name), version: Number(version), hash }))
      .sort((a, b) => b.version - a.version);
  }

  private async streamHolds(version: number, hash: string): Promise<boolean> {
    for await (const [event] of this.stream.readSealed({ from: version, to: version })) return event.hash === hash;
    return false;
  }
}
