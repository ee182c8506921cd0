import { readFileSync, renameSync, rmSync, writeFileSync } from 'node:fs';
import { join, resolve } from 'node:path';

const ADDRESS_FILE = 'server.url';

function defaultDataFolder(): string {
  return resolve(process.env.SATRN_DATA || '.satrn');
}

/** Where `satrn serve` last said that it listens, and the administrator's token, as far as a data folder has them. */
export function findLocalServer(dataFolder = defaultDataFolder()): { url?: string; token?: string } {
  return { url: readLine(join(dataFolder, ADDRESS_FILE)), token: readLine(join(dataFolder, 'admin.token')) };
}

export function announceLocalServer(dataFolder: string, url: string): void {
  const file = join(dataFolder, ADDRESS_FILE);
  writeFileSync(`${file}.tmp`, `${url}\n`);
  renameSync(`${file}.tmp`, file);
}

export function withdrawLocalServer(dataFolder: string): void {
  rmSync(join(dataFolder, ADDRESS_FILE), { force: true });
}

function readLine(file: string): string | undefined {
  try {
    return readFileSync(file, 'utf8').trim() || undefined;
  } catch {
    return undefined;
  }
}
