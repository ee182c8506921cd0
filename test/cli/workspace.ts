import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const inRepository = (path: string) => fileURLToPath(new URL(`../../${path}`, import.meta.url));
export const BIN = inRepository('bin/satrn.js');

/** A new folder for each test, in which the built command is run. */
export function useWorkspace() {
  const workspace = {
    folder: '',
    write: (name: string, content: string) => writeFileSync(join(workspace.folder, name), content),
    read: (name: string) => readFileSync(join(workspace.folder, name), 'utf8'),
    satrn: (args: string | string[], input?: string) =>
      spawnSync(process.execPath, [BIN, ...(typeof args === 'string' ? args.split(' ') : args)], {
        cwd: workspace.folder,
        input,
        encoding: 'utf8',
        maxBuffer: 2 ** 26,
      }),
  };
  beforeEach(() => void (workspace.folder = mkdtempSync(join(tmpdir(), 'satrn-cli-'))));
  afterEach(() => rmSync(workspace.folder, { recursive: true }));
  return workspace;
}
