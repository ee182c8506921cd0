import ICAL from 'ical.js';
import { excerpt, quote } from '../../fault.js';
import { LIMITS } from '../../limits.js';
import type { Instant } from '../../plan.js';
import { formatInstant } from '../../values/instant.js';
import { Calendar, isCancelled, revisionOf, textOf } from './ics-calendar.js';
import { TooLong } from './ics-time.js';
import type { Log, Row, Table } from '../table.js';
import type { Zoning } from '../columns/zoning.js';

const TEXTS = ['Summary', 'Location', 'Categories', 'Description', 'Status', 'UID'];

interface Entry {
  event: ICAL.Component;
  line: number;
}

/** A file may hold several revisions of an event, of which the one with the highest SEQUENCE counts. */
function latest(entries: readonly Entry[]): Entry[] {
  const keyOf = (event: ICAL.Component): string => `${textOf(event, 'recurrence-id')} ${textOf(event, 'uid')}`;
  const highest = new Map<string, ICAL.Component>();
  for (const { event } of entries) {
    if (revisionOf(event) >= revisionOf(highest.get(keyOf(event)) ?? event)) highest.set(keyOf(event), event);
  }
  return entries.filter(({ event }) => {
    const best = highest.get(keyOf(event)) ?? event;
    // Simple programs give all their events one UID. Those that start at other times are other events.
    const isOther = revisionOf(event) === revisionOf(best) && textOf(event, 'dtstart') !== textOf(best, 'dtstart');
    return event === best || isOther || !event.hasProperty('uid');
  });
}

function parseCalendars(text: string, log: Log): ICAL.Component[] {
  try {
    // Editors leave spaces at the ends of lines. Before a fold, they are a part of the text.
    const parsed = ICAL.parse(text.trim().replace(/(?<![ \t])[ \t]+(?=\n\S|\n\n)/g, '')) as unknown[];
    return (typeof parsed[0] === 'string' ? [parsed] : (parsed as unknown[][])).map((each) => new ICAL.Component(each));
  } catch (error) {
    return log.stop('syntax', `This calendar cannot be read: ${excerpt((error as Error).message)}.`);
  }
}

export function readIcs(text: string, zoning: Zoning, horizon: Instant, log: Log): Table {
  const lines = text.split('\n').flatMap((line, index) => (/^BEGIN:VEVENT\s*$/i.test(line) ? [index + 1] : []));
  const rows: Row[] = [];
  let [seen, cancelled] = [0, 0];
  for (const component of parseCalendars(text, log)) {
    const entries = latest(
      component.getAllSubcomponents('vevent').map((event) => ({ event, line: lines[seen++] ?? 1 })),
    );
    const calendar = new Calendar(
      component,
      entries.map(({ event }) => event),
      zoning,
      horizon,
    );
    for (const { event, line } of entries) {
      if (isCancelled(event)) {
        cancelled++;
        continue;
      }
      const texts = TEXTS.map((name) => textOf(event, name));
      try {
        for (const { start, end } of calendar.instancesOf(event)) {
          rows.push({ line, cells: [formatInstant(start), formatInstant(end), ...texts] });
        }
      } catch (error) {
        const message = `The event ${quote(texts[0])} cannot be read. ${(error as Error).message}`;
        if (error instanceof TooLong) log.stop('limit', message, { line });
        log.fault({ line, cells: texts }, 0, message);
      }
      if (rows.length > LIMITS.recurrences)
        log.stop('limit', `This calendar has more than ${LIMITS.recurrences} instances.`);
    }
  }
  if (cancelled > 0) log.note(`Cancelled events were left out: ${cancelled}.`);
  return { header: ['Start', 'End', ...TEXTS], rows };
}
