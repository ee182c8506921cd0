import { createReadStream, createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { PassThrough } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { pipeline } from 'node:stream/promises';
import { createGzip, gzipSync } from 'node:zlib';
import { backupHeader, backupLine, checkedPages } from '#audit';
import { Client, type Failure, FAILURE_FIELDS, succeeded } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { CliError, EXIT } from '../exit.js';
import { causeOf } from '../files.js';
import { counted, print } from '../output.js';
import { printable } from '../terminal/printable.js';
import { streamInFile, streamOnServer } from './sources.js';

/** In base64 this is well under the server's limit on the size of a request. */
const PART_BYTES = 8 * 1024 * 1024;

/** An earlier file of the same name is replaced only by one that is whole, and whose chain holds. */
export async function backUp({ plan, output }: PlanOptions & { output: string }): Promise<void> {
  const source = await streamOnServer(new Client(), plan);
  async function* lines(): AsyncGenerator<string> {
    yield backupHeader(source);
    for await (const page of checkedPages(source)) yield page.map(backupLine).join('');
  }
  const draft = `${output}.${process.pid}.tmp`;
  try {
    const packer = output.endsWith('.gz') ? createGzip() : new PassThrough();
    await pipeline(lines(), packer, createWriteStream(draft, { mode: 0o600, flush: true }));
    await rename(draft, output);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    if (error instanceof CliError) throw error;
    const { name, message } = error as Error;
    if (name === 'DamagedStreamError') throw new CliError(printable(`${message} No backup was written.`), EXIT.no);
    throw new CliError(`${output} cannot be written: ${causeOf(error)}.`);
  }
  print(printable(`Wrote ${counted(source.version, 'event')} of plan ${plan} to ${output}.`));
  print(`Head: ${source.head}`);
}

export async function restore(file: string, options: Partial<PlanOptions>): Promise<void> {
  const { plan: named } = await streamInFile(file);
  const plan = options.plan ?? named;
  const client = new Client();
  const bytes = await buffer(createReadStream(file));
  let rest = bytes[0] === 0x1f ? bytes : gzipSync(bytes);
  const uploaded: string[] = [];
  for (; rest.length > PART_BYTES; rest = rest.subarray(PART_BYTES)) {
    const { result } = await client.ask<{ result: { id: string } | Failure }>(
      `mutation ($base64: String!) { result: uploadBackupPart(base64: $base64) { ... on Uploaded { id } ${FAILURE_FIELDS} } }`,
      { base64: rest.subarray(0, PART_BYTES).toString('base64') },
    );
    uploaded.push(succeeded(result).id);
  }
  const { result } = await client.ask<{ result: { version: number; head: string } | Failure }>(
    `mutation ($plan: ID!, $uploaded: [ID!]!, $base64: String!) {
      result: restorePlan(plan: $plan, uploaded: $uploaded, base64: $base64) { ... on Restored { version head } ${FAILURE_FIELDS} }
    }`,
    { plan, uploaded, base64: rest.toString('base64') },
  );
  const { version, head } = succeeded(result);
  print(printable(`Restored ${counted(version, 'event')} as plan ${plan}.`));
  print(`Head: ${head}`);
}
