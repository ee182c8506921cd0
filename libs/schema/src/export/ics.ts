import type { Instant, Plan } from '../plan.js';
import type { Result } from '../timeline.js';
import { formatInstant } from '../values/instant.js';
import { piecesOf } from './entries.js';
import { selectTasks, usedBy, type Selection } from './selection.js';

const LINE_OCTETS = 75;

const stamp = (instant: Instant): string => formatInstant(instant).replace(/[-:]/g, '');

function escaped(text: string): string {
  return text
    .replace(/[\\;,]/g, '\\$&')
    .replace(/\r\n?|[\n\u2028\u2029]/g, '\\n')
    .replace(/\p{Cc}/gu, ' ');
}

/** Lines are limited in octets, and must not be broken inside a character. */
function folded(line: string): string {
  let [text, octets] = ['', 0];
  for (const character of line) {
    const size = character.length > 1 ? 4 : character < '\x80' ? 1 : character < '\u0800' ? 2 : 3;
    if (octets + size > LINE_OCTETS) [text, octets] = [`${text}\r\n `, 1];
    text += character;
    octets += size;
  }
  return `${text}\r\n`;
}

/** An event for each task, or for each fragment. UIDs are stable, so a calendar that reads it again updates its events. */
export function timelineToIcs(plan: Plan, results: readonly Result[], selection: Selection = {}): string {
  const name = plan.name ?? 'Plan';
  const events = selectTasks(plan, results, selection).flatMap((task) => {
    const { id, model } = task.occurrence;
    const pieces = piecesOf(task.occurrence);
    const used = usedBy(task);
    return pieces.flatMap(({ start, end }, index) => [
      'BEGIN:VEVENT',
      `UID:${escaped(`${id}#${index}@${name}.${stamp(plan.world.start)}.satrn`)}`,
      // The format demands this. The time of the export would make each export of one timeline differ.
      `DTSTAMP:${stamp(plan.world.start)}`,
      `DTSTART:${stamp(start)}`,
      ...(end > start ? [`DTEND:${stamp(end)}`] : []),
      `SUMMARY:${escaped(pieces.length > 1 ? `${model} (${index + 1} of ${pieces.length})` : model)}`,
      `DESCRIPTION:${escaped([`Request ${task.request}`, `Task ${id}`, ...task.options].join('\n'))}`,
      ...(used.length > 0 ? [`RESOURCES:${used.map(escaped).join(',')}`] : []),
      'END:VEVENT',
    ]);
  });
  const title = selection.resource === undefined ? name : `${name}: ${selection.resource}`;
  const head = ['BEGIN:VCALENDAR', 'VERSION:2.0', 'PRODID:-//Satrn//Timeline//EN', `X-WR-CALNAME:${escaped(title)}`];
  return [...head, ...events, 'END:VCALENDAR'].map(folded).join('');
}
