import type { AdviceJson } from '#advice';
import { type Plan, type ReasonJson, resultFromJson, UTC } from '#schema';
import { formatWall } from '#schema/export';
import { EXIT } from '../exit.js';
import { print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';
import { resultsTable } from '../terminal/timeline-table.js';
import type { Trial } from './command.js';

/** A server adds where the request stands in its plan. */
export type Explained = AdviceJson & { recordedStatus?: string };

export interface Findings {
  explanations: Explained[];
  plan?: Plan;
  trial?: Trial;
}

export function report(findings: Findings, json = false): void {
  const { explanations } = findings;
  if (explanations.some(({ status }) => status !== 'scheduled')) process.exitCode = EXIT.no;
  if (json) printJson({ explanations });
  else
    print(explanations.map((each) => inWords(each, findings)).join('\n\n') || 'No request is rejected or undecided.');
}

function inWords(explained: Explained, { plan, trial }: Findings): string {
  const zone = plan?.world.zone ?? UTC;
  const time = (instant: string): string => formatWall(Date.parse(instant) / 1000, zone) + (plan ? '' : ' UTC');
  const bullets = (reasons: readonly ReasonJson[]): string[] => reasons.map(({ message }) => `  - ${message}`);
  const lines = (all: string[]): string => all.map(printable).join('\n');
  const headline = headlineOf(explained, trial);
  const { fixes, delays, passedOver } = explained;

  if (explained.status === 'scheduled') {
    const accounts = [
      ...delays.flatMap(({ task, start, reasons }) => [
        `${task} starts no earlier than ${time(start)}:`,
        ...bullets(reasons),
      ]),
      ...passedOver.flatMap(({ occurrence, label, reasons }) => [
        `${occurrence} did not get ${label}:`,
        ...bullets(reasons),
      ]),
    ];
    return [lines([headline]), resultsTable([resultFromJson(explained)], plan).text, lines(accounts)]
      .filter(Boolean)
      .join('\n\n');
  }
  const remedies = fixes.map(({ message, least, placement }) => {
    return `  - ${message} (it then starts at ${time(placement.start)}${least ? '' : '; less may do'})`;
  });
  const advice = fixes.length > 0 ? 'Any one of these lets it fit:' : 'No single change was found that lets it fit.';
  return lines([
    headline,
    ...bullets(explained.reasons),
    ...(explained.status === 'rejected' ? [advice] : []),
    ...(explained.reasons.some(({ code }) => code === 'effort') ? ['A higher effort limit may settle it.'] : []),
    ...remedies,
  ]);
}

function headlineOf({ request, status, recordedStatus }: Explained, trial: Trial | undefined): string {
  const would = { scheduled: 'would fit', rejected: 'would not fit', undecided: 'would be left undecided' }[status];
  if (trial) return `A request for ${trial.model} ${would}.`;
  if ((recordedStatus ?? status) === status) return `${request} is ${status}.`;
  const advice =
    status === 'scheduled' && recordedStatus !== 'queued' ? ' "satrn reschedule" puts it on the timeline.' : '';
  return `${request} is recorded as ${recordedStatus}, and ${would} now.${advice}`;
}
