import { formatFault } from '../../index.js';
import { importIntervals } from '../index.js';

export const importEvent = (content, options = {}) =>
  importIntervals({ name: 'file', content }, { kind: 'event', name: 'e' }, options);

/** Each event's instances, as `start/end` without the year 2027, seconds of 0 and the Z. */
export async function eventsOf(content, options = {}) {
  const outcome = await importEvent(content, options);
  if (!outcome.ok) throw new Error(outcome.faults.map(formatFault).join('\n'));
  const short = (instant) => instant.replace(/^2027-|(:00)?Z$/g, '');
  const spans = (periods) => periods.map(({ start, end }) => (end ? `${short(start)}/${short(end)}` : short(start)));
  return Object.fromEntries(outcome.fragment.events.map(({ name, periods }) => [name, spans(periods)]));
}

export const spansOf = async (content, options = {}) => (await eventsOf(content, options)).e;

export const refusalOf = async (content, options = {}) =>
  (await importEvent(content, options)).faults?.map(formatFault).join('\n');
