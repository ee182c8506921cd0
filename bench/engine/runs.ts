import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { schedule } from '#satrn';
import { type Plan, readPlan, type Result } from '#schema';
import { verify } from '#verify';

export interface Timed {
  request: string;
  status: string;
  milliseconds: number;
}

const SATRN = fileURLToPath(new URL('../../../bin/satrn.js', import.meta.url));
const PEAK_MEMORY = 'data:text/javascript,process.on("exit",()=>console.error("peak",process.resourceUsage().maxRSS))';
/** The engine counts as warm once it has worked this long. */
const WARM_UP_MILLISECONDS = 3000;

function resultsOf(command: string, args: readonly string[]): [Timed[], stderr: string] {
  const { stdout, stderr, status, error } = spawnSync(command, args, { encoding: 'utf8', maxBuffer: 2 ** 30 });
  if (error !== undefined || status === null || status > 1 || stdout === '') {
    throw new Error(error?.message ?? stderr.trim().split('\n').at(-1));
  }
  return [(JSON.parse(stdout) as { results: Timed[] }).results, stderr];
}

/** `satrn schedule --stats` in a new process, so the times include the warming up of the JavaScript engine. */
export function runCommand(file: string): { results: Timed[]; megabytes: number } {
  const [results, stderr] = resultsOf(process.execPath, [
    '--import',
    PEAK_MEMORY,
    SATRN,
    'schedule',
    file,
    '--stats',
    '--json',
  ]);
  return { results, megabytes: Number(/peak (\d+)/.exec(stderr)?.[1]) / 1024 };
}

/** Another solver's results for the plan of this name, or null if it does not know the plan. */
export function runBaseline(script: string, name: string): Timed[] | null {
  try {
    return resultsOf('python3', ['-B', script, name])[0];
  } catch (error) {
    console.error(`${name}: no baseline (${(error as Error).message})`);
    return null;
  }
}

function pass(plan: Plan): Result[] {
  const results: Result[] = [];
  let since = performance.now();
  for (const result of schedule(plan)) {
    results.push({ ...result, milliseconds: performance.now() - since });
    since = performance.now();
  }
  return results;
}

/** The same plan in this process once it is warm, as in a scheduler that has been running, and the verifier on that. */
export function runWarm(file: string): { results: Timed[]; violations: number; verifySeconds: number } {
  const outcome = readPlan([{ name: file, content: readFileSync(file) }]);
  if (!outcome.ok) throw new Error(`${file}: ${outcome.faults[0].message}`);
  const start = performance.now();
  let results = pass(outcome.plan);
  while (performance.now() - start < WARM_UP_MILLISECONDS) results = pass(outcome.plan);
  const before = performance.now();
  const violations = verify(outcome.plan, results).length;
  return { results: results as Timed[], violations, verifySeconds: (performance.now() - before) / 1000 };
}
