import { execFile } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { findLocalServer } from './local-server.js';

export const EXAMPLE_PLAN = 'ace';

const FILES = ['vehicle.yaml', 'science.yaml'];

const ROOT = fileURLToPath(new URL('../../../../../', import.meta.url));

/** Present from a folder's first start until the example is in, so that an interrupted start is made up for. */
const marker = (dataFolder: string): string => join(dataFolder, 'example.pending');

/** Call it before the apps start. A folder that has been used is left alone. */
export function orderExample(dataFolder: string): void {
  if (!['satrn.db', 'admin.token'].some((file) => existsSync(join(dataFolder, file)))) {
    writeFileSync(marker(dataFolder), '');
  }
}

/** Pushes the example as a user would, if it was ordered. Returns whether it did. */
export async function deliverExample(dataFolder: string): Promise<boolean> {
  if (!existsSync(marker(dataFolder))) return false;
  const cwd = join(ROOT, 'examples', EXAMPLE_PLAN);
  const { url, token } = findLocalServer(dataFolder);
  const env = { ...process.env, SATRN_URL: url, SATRN_TOKEN: token ?? process.env.SATRN_ADMIN_TOKEN };
  const push = [join(ROOT, 'bin', 'satrn.js'), 'push', ...FILES, '--plan', EXAMPLE_PLAN];
  await promisify(execFile)(process.execPath, push, { cwd, env });
  rmSync(marker(dataFolder));
  return true;
}
