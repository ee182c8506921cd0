/**
 * `npm run bench [-- FOLDER [NAME…] [--baseline SCRIPT] [--warm]]` times the plan documents in a folder, or a workload
 * of its own. SCRIPT is a Python program that takes a plan's name and prints a timeline with `milliseconds`.
 */
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { cpus, tmpdir } from 'node:os';
import { join, parse } from 'node:path';
import { parseArgs } from 'node:util';
import { runBaseline, runCommand, runWarm, type Timed } from './runs.js';
import { workload } from './workload.js';

const { values: options, positionals } = parseArgs({
  allowPositionals: true,
  options: { baseline: { type: 'string' }, warm: { type: 'boolean' } },
});

const times = (results: readonly Timed[]): number[] => results.map(({ milliseconds }) => Math.max(milliseconds, 0.001));
const sum = (values: readonly number[]): number => values.reduce((a, b) => a + b, 0);
const geometricMean = (results: readonly Timed[]): number =>
  Math.exp(sum(times(results).map(Math.log)) / results.length);
const count = (results: readonly Timed[], status: string): number =>
  results.filter((each) => each.status === status).length;

/** How many answers contradict the document's own `x-expect.status`. */
function contradictions(file: string, results: readonly Timed[]): number {
  type Expecting = { 'x-expect'?: { status?: Record<string, string> } };
  const expected = file.endsWith('.json')
    ? (JSON.parse(readFileSync(file, 'utf8')) as Expecting)['x-expect']?.status
    : {};
  return results.filter(({ request, status }) => status !== 'undecided' && (expected?.[request] ?? status) !== status)
    .length;
}

function measure(file: string): Record<string, string | number> {
  const { name } = parse(file);
  const { results, megabytes } = runCommand(file);
  const sorted = times(results).sort((a, b) => a - b);
  const wrong = contradictions(file, results);
  const row: Record<string, string | number> = {
    plan: name,
    scheduled: count(results, 'scheduled'),
    rejected: count(results, 'rejected'),
    undecided: count(results, 'undecided'),
    wrong,
    'mean ms': geometricMean(results).toFixed(3),
    'median ms': sorted[sorted.length >> 1].toFixed(3),
    'max ms': sorted[sorted.length - 1].toFixed(0),
    'total s': (sum(sorted) / 1000).toFixed(2),
    MB: megabytes.toFixed(0),
  };
  const baseline = options.baseline === undefined ? null : runBaseline(options.baseline, name);
  const ratio = (ours: readonly Timed[]): string =>
    baseline ? (geometricMean(baseline) / geometricMean(ours)).toFixed(1) : '';
  if (options.baseline !== undefined) {
    row['their mean ms'] = baseline ? geometricMean(baseline).toFixed(2) : '';
    row['their undecided'] = baseline ? count(baseline, 'undecided') : '';
    row.ratio = ratio(results);
  }
  if (options.warm === true) {
    const warm = runWarm(file);
    Object.assign(row, { 'warm mean ms': geometricMean(warm.results).toFixed(3), 'warm ratio': ratio(warm.results) });
    Object.assign(row, { 'verify s': warm.verifySeconds.toFixed(2), violations: warm.violations });
    if (warm.violations > 0) process.exitCode = 1;
  }
  if (wrong > 0) process.exitCode = 1;
  return row;
}

function report(folder: string, names: readonly string[]): void {
  const files = readdirSync(folder)
    .filter(
      (file) => /\.(json|ya?ml)$/.test(file) && (names.length === 0 || names.some((name) => file.startsWith(name))),
    )
    .sort();
  if (files.length === 0) throw new Error(`There is no such plan document in ${folder}.`);
  console.log(
    `Node ${process.version} on ${cpus().length} × ${cpus()[0].model}. Means are geometric, over requests.\n`,
  );
  files.forEach((file, index) => {
    const row = measure(join(folder, file));
    if (index === 0) console.log(`| ${Object.keys(row).join(' | ')} |\n|${' --- |'.repeat(Object.keys(row).length)}`);
    console.log(`| ${Object.values(row).join(' | ')} |`);
  });
}

const own = positionals.length === 0 ? mkdtempSync(join(tmpdir(), 'satrn-bench-')) : null;
try {
  if (own !== null) {
    for (const [name, document] of Object.entries(workload()))
      writeFileSync(join(own, `${name}.json`), JSON.stringify(document));
  }
  report(own ?? positionals[0], positionals.slice(1));
} catch (error) {
  console.error((error as Error).message);
  process.exitCode = 2;
} finally {
  if (own !== null) rmSync(own, { recursive: true });
}
