import { eventsOf, refusalOf, spansOf } from '../testing/importing.js';

const block = (name: string, lines: string) => `BEGIN:${name}\n${lines.replaceAll(' | ', '\n')}\nEND:${name}`;
const event = (lines: string) => block('VEVENT', `UID:1 | ${lines}`);
const calendar = (...parts: string[]) => block('VCALENDAR', parts.join('\n')).replaceAll('\n', '\r\n');

const WEEKLY = 'DTSTART;TZID=Europe/Berlin:20270322T090000 | DURATION:PT1H | RRULE:FREQ=WEEKLY;COUNT=3';
const [FIRST, SECOND, THIRD] = ['03-22T08:00/03-22T09:00', '03-29T07:00/03-29T08:00', '04-05T07:00/04-05T08:00'];

describe('a calendar', () => {
  it.each([
    ['keeps its wall-clock time over a clock change', WEEKLY, [FIRST, SECOND, THIRD]],
    ['stops at UNTIL, inclusive', WEEKLY.replace('COUNT=3', 'UNTIL=20270329T070000Z'), [FIRST, SECOND]],
    ['stops at the end of an UNTIL that is a date', WEEKLY.replace('COUNT=3', 'UNTIL=20270329'), [FIRST, SECOND]],
    [
      'drops exceptions, in whatever zone',
      `${WEEKLY} | EXDATE:20270322T080000Z | EXDATE;VALUE=DATE:20270405`,
      [SECOND],
    ],
    [
      'counts a start that its rule would not give',
      WEEKLY.replace('COUNT=3', 'COUNT=2;BYDAY=TU'),
      [FIRST, '03-23T08:00/03-23T09:00'],
    ],
    [
      'adds dates and periods',
      'DTSTART:20270301T080000Z | DTEND:20270301T090000Z | RDATE:20270303T080000Z | RDATE;VALUE=PERIOD:20270302T080000Z/PT2H',
      ['03-01T08:00/03-01T09:00', '03-02T08:00/03-02T10:00', '03-03T08:00/03-03T09:00'],
    ],
    [
      'skips the months that lack its day',
      'DTSTART;VALUE=DATE:20270131 | RRULE:FREQ=MONTHLY;COUNT=2',
      ['01-31T00:00/02-01T00:00', '03-31T00:00/04-01T00:00'],
    ],
    [
      'finds the last working day of a month',
      'DTSTART:20270129T120000Z | RRULE:FREQ=MONTHLY;BYDAY=MO,TU,WE,TH,FR;BYSETPOS=-1;COUNT=2',
      ['01-29T12:00/01-29T12:00', '02-26T12:00/02-26T12:00'],
    ],
    ['takes a count of -1 for none', WEEKLY.replace('COUNT=3', 'COUNT=-1;UNTIL=20270401'), [FIRST, SECOND]],
    ['takes an empty rule for none', WEEKLY.replace(/FREQ.*/, ''), [FIRST]],
    ['leaves out what is cancelled', `${WEEKLY} | STATUS:CANCELLED`, []],
  ])('%s', async (_, lines, spans) => expect(await spansOf(calendar(event(lines)))).toEqual(spans));

  it('moves and cancels single instances', async () => {
    const moved = event(
      'RECURRENCE-ID;TZID=Europe/Berlin:20270329T090000 | DTSTART:20270330T120000Z | DTEND:20270330T123000Z',
    );
    const cancelled = event('RECURRENCE-ID:20270405T070000Z | DTSTART:20270405T070000Z | STATUS:CANCELLED');
    expect(await spansOf(calendar(moved, event(WEEKLY), cancelled))).toEqual([FIRST, '03-30T12:00/03-30T12:30']);
  });

  it('keeps only the latest revision of an event', async () => {
    const revised = event(`${WEEKLY.replace('COUNT=3', 'COUNT=1')} | SEQUENCE:2`);
    expect(await spansOf(calendar(revised, event(WEEKLY)))).toEqual([FIRST]);
  });

  it('drops an override that is repeated, or that a later revision of its series has no instance for', async () => {
    const moved = event('RECURRENCE-ID:20270329T070000Z | DTSTART:20270330T120000Z | DURATION:PT1H');
    const revised = `${WEEKLY} | SEQUENCE:1`;
    expect(await spansOf(calendar(event(revised), moved, moved))).toEqual([FIRST, '03-30T12:00/03-30T13:00', THIRD]);
    expect(await spansOf(calendar(event(`${revised} | EXDATE:20270329T070000Z`), moved))).toEqual([FIRST, THIRD]);
  });

  it('moves an instance and all after it', async () => {
    const moved = event(
      'RECURRENCE-ID;RANGE=THISANDFUTURE:20270329T070000Z | DTSTART:20270329T100000Z | DURATION:PT30M',
    );
    expect(await spansOf(calendar(event(WEEKLY), moved))).toEqual([
      FIRST,
      '03-29T10:00/03-29T10:30',
      '04-05T10:00/04-05T10:30',
    ]);
  });

  it('follows a zone that it defines itself, as Outlook does', async () => {
    const observance = (name: string, time: string, from: string, to: string, month: number) =>
      block(
        name,
        `DTSTART:16010101T${time} | TZOFFSETFROM:${from} | TZOFFSETTO:${to} | RRULE:FREQ=YEARLY;BYDAY=-1SU;BYMONTH=${month}`,
      );
    const zone = block(
      'VTIMEZONE',
      `TZID:W. Europe Standard Time | ${observance('STANDARD', '030000', '+0200', '+0100', 10)} | ${observance('DAYLIGHT', '020000', '+0100', '+0200', 3)}`,
    );
    const outlook = event(WEEKLY.replace('Europe/Berlin', '"W. Europe Standard Time"'));
    expect(await spansOf(calendar(zone, outlook))).toEqual([FIRST, SECOND, THIRD]);
    expect(await refusalOf(calendar(outlook))).toContain('--time-zone');
  });

  it('has whole days in the zone that is given', async () => {
    expect(await spansOf(calendar(event('DTSTART:20270328')), { timeZone: 'Europe/Berlin' })).toEqual([
      '03-27T23:00/03-28T22:00',
    ]);
  });

  it('needs --until if it recurs for ever', async () => {
    const endless = calendar(event(WEEKLY.replace(';COUNT=3', '')));
    expect(await refusalOf(endless)).toContain('--until');
    expect(await spansOf(endless, { from: '2027-03-23', until: '2027-04-05T07:00Z' })).toEqual([SECOND]);
  });

  it('can be split by a text that is escaped and folded', async () => {
    expect(
      Object.keys(await eventsOf(calendar(event(`${WEEKLY} | SUMMARY:Crew\\, \n day`)), { split: 'summary' })),
    ).toEqual(['e-Crew, day']);
  });

  it.each([
    [calendar(event('DTSTART:20270230T080000Z')), 'does not exist'],
    [calendar(event('SUMMARY:Lost')), 'file:2:1: The event "Lost" cannot be read. It has no DTSTART.'],
    [calendar(event('DTSTART:20270302T080000Z | DTEND:20270301T080000Z')), 'ends before it starts'],
    [calendar(event('DTSTART:20270301T080000Z | RRULE:FREQ=DAILY;BYMONTH=2;BYMONTHDAY=30;COUNT=2')), 'steps'],
    [calendar(event(WEEKLY)).replace('END:VCALENDAR', ''), 'cannot be read'],
  ])('is refused if it is faulty (%#)', async (content, words) => expect(await refusalOf(content)).toContain(words));
});
