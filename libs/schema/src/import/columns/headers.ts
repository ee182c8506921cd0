import { wordsOf } from '../table.js';

export type Role = 'start' | 'end' | 'duration';

const words = (text: string): Set<string> => new Set(text.split(' '));

const NAMES: Record<Role, Set<string>> = {
  start: words(
    'start starts starttime startdate begin begins begintime beginning from aos bot rise entry open opens earliest dtstart beginn anfang von début debut inicio inizio',
  ),
  end: words(
    'end ends endtime enddate stop stoptime finish to until los eot set exit close closes latest deadline due dtend ende bis fin fine',
  ),
  duration: words('duration dur length dauer durée duree duración durata'),
};
/** Words that say nothing of which time a column holds. */
const FILLER = words(
  'time date datetime day timestamp at of utc utcg gmt z local iso doy s sec secs seconds min mins minutes h hr hrs hours',
);

/** 2 if the header names the role and nothing else, as `Start Time` does; 1 for such as `Window start`; else 0. */
export function fitOf(header: string, role: Role): number {
  const telling = wordsOf(header).filter((word) => !FILLER.has(word));
  if (!telling.some((word) => NAMES[role].has(word))) return 0;
  return telling.length === 1 ? 2 : 1;
}

/** The rows with which STK and spreadsheets sum a table up. Some hold two times, but none is an interval. */
export function isSummary(cells: readonly string[]): boolean {
  const first = cells.find(Boolean) ?? '';
  return /^((min|max|mean|total) duration|((global|section) )?statistics|number of .*)$/i.test(first);
}
