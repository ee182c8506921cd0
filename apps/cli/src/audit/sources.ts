import { createReadStream } from 'node:fs';
import { type Backup, BackupError, readBackup } from '#audit';
import type { Client } from '../client/client.js';
import { CliError } from '../exit.js';
import { causeOf } from '../files.js';

type Page = Backup['pages'] extends AsyncIterable<infer Events> ? Events : never;

const SEALED = `query ($plan: ID!, $after: Int!) {
  sealedEvents(plan: $plan, after: $after, first: 5000) { version head events { version type hash text } }
}`;

/** A plan's events as they stand now. What is recorded while they are read is left out. */
export async function streamOnServer(client: Client, plan: string): Promise<Backup> {
  type Answer = { version: number; head: string; events: Page };
  const ask = async (after: number): Promise<Answer> =>
    (await client.ask<{ sealedEvents: Answer }>(SEALED, { plan, after })).sealedEvents;
  const { version, head, events } = await ask(0);
  async function* pages(): AsyncGenerator<Page> {
    for (let page = events, after = 0; after < version; page = after < version ? (await ask(after)).events : []) {
      yield page.filter((event) => event.version <= version);
      // A page may be empty where events are missing.
      after = page.at(-1)?.version ?? after + 5000;
    }
  }
  return { plan, version, head, pages: pages() };
}

export async function streamInFile(path: string): Promise<Backup> {
  try {
    return await readBackup(createReadStream(path));
  } catch (error) {
    throw new CliError(
      error instanceof BackupError ? `${path}: ${error.message}` : `${path} cannot be read: ${causeOf(error)}.`,
    );
  }
}
