import { asOf } from '../client/as-of.js';
import { Client } from '../client/client.js';
import { applyChange, type ChangeOptions } from '../client/mutation.js';
import { CliError, EXIT } from '../exit.js';
import { type Difference, DIFFERENCE, differenceText, type Mention, named, shown } from '../history/difference.js';
import { counted, print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';

export interface BranchOptions extends ChangeOptions {
  at?: string;
  start?: string;
  end?: string;
  name?: string;
}

export interface MergeOptions extends ChangeOptions {
  preview?: boolean;
  force?: boolean;
}

interface Conflict {
  element: Mention;
  field: string | null;
  yours: unknown;
  theirs: unknown;
  removed: boolean;
  misfit: string | null;
  by: { actor: string; version: number };
}

const PREVIEW = `query ($plan: ID!, $branch: ID!) {
  mergePreview(plan: $plan, branch: $branch) {
    branchVersion difference { ${DIFFERENCE} }
    conflicts { element { kind id name } field yours theirs removed misfit by { actor version } }
  }
}`;

export async function branch(id: string, options: BranchOptions): Promise<void> {
  const { plan, start, end, name, json } = options;
  const nextPeriod = (start ?? end ?? name) === undefined ? undefined : { start, end, name };
  if (nextPeriod && !(start && end)) throw new CliError('The next period needs both --start and --end.');
  const { version, at } = asOf(options);
  const applied = await applyChange(new Client(), 'branchPlan', options, {
    id: ['ID!', id.normalize()],
    version: ['Int', version],
    at: ['Instant', at],
    nextPeriod: ['NextPeriodInput', nextPeriod],
  });
  if (json) return printJson({ plan: id, version: applied.version });
  print(
    printable(
      `Plan ${id} is ${nextPeriod ? 'the next period' : 'a branch'} of ${plan}, at version ${applied.version}.`,
    ),
  );
}

function conflictRow({ element, field, yours, theirs, removed, misfit, by }: Conflict): string[] {
  if (misfit) return [named(element), `does not fit: ${misfit}`];
  const who = `${by.actor} (version ${by.version})`;
  if (field === null) return [named(element), `${who} ${removed ? 'removed' : 'changed'} it`];
  return [named(element), `${field} is ${shown(yours)} on the branch, and ${who} made it ${shown(theirs)}`];
}

export async function merge(id: string, options: MergeOptions): Promise<void> {
  const { plan, preview, force = false, json } = options;
  const client = new Client();
  const { mergePreview } = await client.ask<{
    mergePreview: { branchVersion: number; conflicts: Conflict[]; difference: Difference };
  }>(PREVIEW, { plan, branch: id.normalize() });
  const { branchVersion, conflicts, difference } = mergePreview;
  const blocked = conflicts.length > 0 && !force;
  const given = {
    branch: ['ID!', id.normalize()],
    branchVersion: ['Int', branchVersion],
    force: ['Boolean!', force],
  } as const;
  const applied = preview || blocked ? undefined : await applyChange(client, 'mergeBranch', options, given);
  if (blocked) process.exitCode = EXIT.no;
  if (json) return printJson({ ...mergePreview, applied: applied?.version ?? null });

  if (conflicts.length > 0) print(`${table([['Conflict', 'Why'], ...conflicts.map(conflictRow)])}\n\n`);
  if (!blocked || preview) print(`${differenceText(difference)}\n\n`);
  if (applied) print(printable(`Plan ${plan} is at version ${applied.version}.`));
  else if (!blocked) print('Nothing was changed.');
  else
    print(`Nothing was changed: ${counted(conflicts.length, 'conflict')}. Make the two sides agree, or add --force.`);
}
