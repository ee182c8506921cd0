import { mkdir, readFile, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { buffer } from 'node:stream/consumers';
import {
  FaultError,
  readPlan,
  readTimeline,
  type Plan,
  type PlanDocument,
  type Result,
  type SourceFile,
} from '#schema';
import { CliError } from './exit.js';
import type { FileOptions } from './options.js';
import { tell } from './output.js';

const CAUSES: Record<string, string> = {
  ENOENT: 'there is no such file or folder',
  EISDIR: 'it is a folder',
  EACCES: 'permission is denied',
  EEXIST: 'it is already there',
};

export function causeOf(error: unknown): string {
  const { code = '', message } = error as NodeJS.ErrnoException;
  return CAUSES[code] ?? message;
}

/** `-` is standard input. */
export async function loadFile(path: string, { encoding }: FileOptions = {}): Promise<SourceFile> {
  try {
    return path === '-'
      ? { name: '(standard input)', content: await buffer(process.stdin), encoding }
      : { name: path, content: await readFile(path), encoding };
  } catch (error) {
    throw new CliError(`${path} cannot be read: ${causeOf(error)}.`);
  }
}

export function loadFiles(paths: readonly string[], options: FileOptions = {}): Promise<SourceFile[]> {
  return Promise.all(paths.map((path) => loadFile(path, options)));
}

/** Throws with every fault unless the files make a valid plan. */
export async function loadPlan(
  paths: readonly string[],
  options: FileOptions = {},
): Promise<{ document: PlanDocument; plan: Plan }> {
  const outcome = readPlan(await loadFiles(paths, options));
  if (!outcome.ok) throw new FaultError(outcome.faults);
  outcome.notes.forEach(tell);
  return outcome;
}

export async function loadTimeline(path: string): Promise<Result[]> {
  const outcome = readTimeline(await loadFile(path));
  if (!outcome.ok) throw new FaultError(outcome.faults);
  return outcome.results;
}

export async function saveFile(path: string, text: string, { overwrite = true } = {}): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true });
    await writeFile(path, text, { flag: overwrite ? 'w' : 'wx' });
  } catch (error) {
    throw new CliError(`${path} cannot be written: ${causeOf(error)}.`);
  }
}
