import { Client } from '../client/client.js';
import { applyChange, type ChangeOptions } from '../client/mutation.js';
import { EXIT } from '../exit.js';
import { type Difference, DIFFERENCE, differenceText } from '../history/difference.js';
import { counted, print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';

export interface RepairOptions extends ChangeOptions {
  apply?: true | number;
}

interface Broken {
  id: string;
  broken: { reasons: { message: string }[] };
}

interface Preview {
  plan: { timeline: { broken: Broken[] } };
  repairPreview: { version: number; difference: Difference; left: { id: string }[] };
}

const PREVIEW = `query ($plan: ID!) {
  plan(id: $plan) { timeline { broken { id broken { reasons { message } } } } }
  repairPreview(plan: $plan) { version left { id } difference { ${DIFFERENCE} } }
}`;

/** The status is 1 for as long as something is broken. */
export async function repair(options: RepairOptions): Promise<void> {
  const { plan, apply, json } = options;
  const client = new Client();
  const data = await client.ask<Preview>(PREVIEW, { plan });
  const { version, difference, left } = data.repairPreview;
  const broken = data.plan.timeline.broken.map(({ id, broken }) => ({ id, reasons: broken.reasons }));
  const baseVersion = apply === true ? version : apply;
  const applied =
    baseVersion && (await applyChange(client, 'repairTimeline', options, { baseVersion: ['Int!', baseVersion] }));
  if ((applied ? left : broken).length > 0) process.exitCode = EXIT.no;
  if (json) return printJson({ version, broken, difference, left, applied: applied ? applied.version : null });
  if (broken.length === 0 && difference.requests.length === 0) return print('Nothing is broken.');

  const faults = broken.flatMap(({ id, reasons }) => reasons.map(({ message }) => printable(`  ${id}: ${message}`)));
  print([`Broken: ${counted(broken.length, 'request')}.`, ...faults].join('\n'));
  if (difference.requests.length > 0) print(`\n${differenceText(difference)}\n\n`);
  if (left.length > 0) print(printable(`Left broken, as frozen or pinned: ${left.map(({ id }) => id).join(', ')}.`));
  if (applied) print(`The plan is at version ${applied.version}.`);
  else if (difference.requests.length > 0) print(`Nothing was changed. Add --apply ${version} to make this repair.`);
}
