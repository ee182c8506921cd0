import { audit, type AuditReport, type Backup } from '#audit';
import { Client } from '../client/client.js';
import { CliError, EXIT } from '../exit.js';
import { counted, print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';
import { Progress } from '../terminal/progress.js';
import { streamInFile, streamOnServer } from './sources.js';

export interface AuditOptions {
  plan?: string;
  file?: string;
  head?: string[];
  json?: boolean;
}

/** The checks run here, on the stored bytes, so the audit need not trust the server. */
export async function auditPlan({ plan, file, head: heads, json }: AuditOptions): Promise<void> {
  let source: Backup;
  if (file !== undefined) source = await streamInFile(file);
  else if (plan !== undefined) source = await streamOnServer(new Client(), plan);
  else throw new CliError('Give --plan, or --file for a backup.');

  const bar = new Progress(source.version, 'events');
  const report = await audit(source.pages, { heads, progress: (version) => bar.update(version) })
    .catch((error: Error) => {
      throw error.name === 'NewerEventError' ? new CliError(printable(error.message)) : error;
    })
    .finally(() => bar.finish());
  if (!report.ok) process.exitCode = EXIT.no;
  if (json) printJson({ plan: source.plan, ...report });
  else
    print(
      linesOf(source.plan, report, heads?.length ?? 0)
        .map(printable)
        .join('\n'),
    );
}

function linesOf(plan: string, report: AuditReport, heads: number): string[] {
  const { version, head, decisions, repeated, fault } = report;
  const checked = [
    `${counted(version, 'event')} in an unbroken chain.`,
    `${counted(decisions, 'decision')} verified; ${repeated} made again with the same answer.`,
    ...onlyVerifiedLines(report),
  ];
  if (!fault) {
    const noted = heads > 0 ? [`It still holds the ${heads === 1 ? 'hash' : 'hashes'} noted earlier.`] : [];
    return [`Plan ${plan} passes the audit.`, ...checked, ...noted, `Head: ${head} (version ${version})`];
  }
  const finding =
    fault.version === undefined ? fault.message : `The first bad event is ${fault.version}. ${fault.message}`;
  return [
    `Plan ${plan} FAILS the audit.`,
    finding,
    ...(version > 0 ? [`Last good event: ${head} (version ${version})`] : []),
  ];
}

function onlyVerifiedLines({ onlyVerified }: AuditReport): string[] {
  const groups = new Map<string, number[]>();
  for (const { why, engineVersion, version } of onlyVerified) {
    const label = {
      engine: `made by engine ${engineVersion}`,
      given: 'merged from a branch or optimised',
      failed: 'the engine had failed',
    }[why];
    if (!groups.has(label)) groups.set(label, []);
    groups.get(label)?.push(version);
  }
  return [...groups].map(
    ([label, versions]) => `${versions.length} only verified (${label}): events ${runsOf(versions)}.`,
  );
}

/** Such as `3-7, 12`. */
function runsOf(versions: readonly number[]): string {
  const runs: [first: number, last: number][] = [];
  for (const version of versions) {
    const run = runs.at(-1);
    if (run?.[1] === version - 1) run[1] = version;
    else runs.push([version, version]);
  }
  const shown = runs.slice(0, 20).map(([first, last]) => (first === last ? first : `${first}-${last}`));
  return shown.join(', ') + (runs.length > shown.length ? ' and more (--json lists all)' : '');
}
