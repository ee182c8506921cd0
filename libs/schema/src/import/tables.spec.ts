import { strToU8, zipSync } from 'fflate';
import { printDocument } from '../index.js';
import { valid } from '../testing/plans.js';
import { importIntervals, importRequests } from './index.js';
import { eventsOf, importEvent, refusalOf, spansOf } from './testing/importing.js';

const CLEAN =
  'station,start,end\nTromsø,2027-03-01T08:00:00Z,2027-03-01T08:30:00Z\nKiruna,2027-03-14T23:45:00Z,2027-03-15T00:15:00Z\n';
const SPANS = ['03-01T08:00/03-01T08:30', '03-14T23:45/03-15T00:15'];
const table = (header: string, first: string, second: string) => [header, first, second].join('\n');

describe('a table as people save it', () => {
  it.each([
    ['nothing odd', CLEAN],
    ['a byte-order mark and CRLF', Buffer.from(`\uFEFF${CLEAN.replaceAll('\n', '\r\n')}`)],
    ['UTF-16 and tabs', Buffer.from(`\uFEFF${CLEAN.replaceAll(',', '\t')}`, 'utf16le')],
    ['Windows-1252 and semicolons', Buffer.from(CLEAN.replaceAll(',', ';'), 'latin1')],
    ['a line that names its delimiter', `sep=|\n${CLEAN.replaceAll(',', '|')}`],
    ['other headers', CLEAN.replace('start,end', ' AOS (UTC), LOS_TIME ')],
    ['headers in another language', CLEAN.replace('start,end', 'początek,koniec')],
    ['no header', CLEAN.replace(/.*\n/, '')],
    ['a title and no header', CLEAN.replace(/.*\n/, 'Passes, March\n\n')],
    [
      'a title, a caption and empty rows',
      `Start of season,,\nGenerated:,2027-02-01 10:00,\n,,\n${CLEAN.replaceAll('\n', '\n\n')}`,
    ],
    [
      'a comment, a repeated header and a total',
      `# passes\n${CLEAN.replace('Kiruna', 'station,start,end\nKiruna')}Total,2,\n\nSource: ops`,
    ],
    ['a row of units', CLEAN.replace('\n', '\n,UTC,UTC\n')],
    ['spaces before quotes', CLEAN.replace(/,([^,\n]+)/g, ', "$1"')],
    ['the end before the start', CLEAN.replace(/,(.*),(.*)/g, ',$2,$1')],
    [
      'month names',
      table('Start,Stop', '1 Mar 2027 08:00,01-Mar-27 08:30', '"March 14, 2027 11:45 PM",15 March 2027 00:15'),
    ],
    [
      'days of the year',
      table('start,end', '2027-060T08:00:00,2027/060 08:30', '2027:073:23:45:00,2027-074T00:15:00Z'),
    ],
    ['the day first', table('start,end', '01/03/2027 08:00,01/03/2027 08:30', '14/03/2027 23:45,15/03/2027 00:15')],
    [
      'the month first',
      table('start,end', '3/1/2027 8:00 AM,3/1/2027 8:30 AM', '3/14/2027 11:45 PM,3/15/2027 12:15 AM'),
    ],
    [
      'day numbers with decimal commas',
      table('start;end', '46447,3333333333;46447,3541666667', '46460,9895833333;46461,0104166667'),
    ],
    ['Unix times', table('start,end', '1803888000,1803889800', '1805067900000,1805069700000')],
    [
      'modified Julian dates',
      table('Start (MJD),End (MJD)', '61465.33333333,61465.35416667', '61478.98958333,61479.01041667'),
    ],
    ['one date for two times', table('Date,From,To', '2027-03-01,08:00,08:30', '2027-03-14,23:45,00:15')],
    [
      'dates apart from times',
      table(
        'Start Date,Start Time,End Date,End Time',
        '2027-03-01,08:00,2027-03-01,08:30',
        '2027-03-14,23:45,2027-03-15,0:15',
      ),
    ],
    ['durations', table('start,duration', '2027-03-01 08:00,30 min', '2027-03-14 23:45,00:30:00')],
    [
      'durations whose unit is in the header',
      table('start;Duration (h)', '2027-03-01 08:00;0,5', '2027-03-14 23:45;0:30'),
    ],
    [
      'a zone in the header',
      table(
        'Start (Asia/Tokyo),End (Asia/Tokyo)',
        '2027-03-01 17:00,2027-03-01 17:30',
        '2027-03-15 08:45,2027-03-15 09:15',
      ),
    ],
    [
      'an offset in the header',
      table('Start UTC+1,End (UTC+01:00)', '2027-03-01 09:00,2027-03-01 09:30', '2027-03-15 00:45,2027-03-15 01:15'),
    ],
    [
      'a zone in each row',
      table('start,minutes,Time zone', '2027-03-01 17:00,30,Asia/Tokyo', '2027-03-14 23:45,30,UTC'),
    ],
    ['a column called Zone', table('start,minutes,Zone', '2027-03-01 17:00,30,Asia/Tokyo', '2027-03-14 23:45,30,UTC')],
    [
      'a column called Zone that holds areas',
      table('start,minutes,Zone', '2027-03-01 08:00,30,A', '2027-03-14 23:45,30,B'),
    ],
    [
      'a zone in the title',
      table('All times in Asia/Tokyo.\nstart,minutes', '2027-03-01 17:00,30', '2027-03-15 08:45,30'),
    ],
    ['estimated times', CLEAN.replaceAll('Z', '').replace('start,end', 'Est. start,Est. end')],
    ['offsets that look like ends', table('when,minutes', '2027-03-01T03:00-05:00,30', '2027-03-14T18:45-05:00,30')],
    ['two times of day in one cell', table('Date,Time', '2027-03-01,08:00-08:30', '2027-03-14,11:45 pm – 12:15 am')],
    ['two instants in one cell', CLEAN.replace('start,end', 'window').replaceAll('Z,', 'Z/')],
    [
      'a year, a day of it and times with no colon',
      table('YEAR,DOY,BOT,EOT', '2027,60,0800,0830', '2027,073,2345,0015'),
    ],
    ['spaces for a delimiter', CLEAN.replaceAll(',', ' ')],
    [
      'columns that are lined up',
      CLEAN.replace(/.*\n/, '')
        .replaceAll(',', '   ')
        .replace(/(?<=\d)T/g, ' '),
    ],
    ['milliseconds', table('start,duration_ms', '2027-03-01 08:00,1800000', '2027-03-14 23:45,1800000')],
    ["STK's statistics", `${CLEAN}\nStatistics\nMin Duration,2027-03-01T08:00:00Z,2027-03-01T08:30:00Z`],
    ['places called From and To', CLEAN.replace('station', 'from,to').replace(/^(Tromsø|Kiruna)/gm, '$1,ISS')],
  ])('reads the same with %s', async (_, content) => expect(await spansOf(content)).toEqual(SPANS));

  it.each([
    ['start,end\n03/04/2027,05/04/2027', '--date-order', { dateOrder: 'dmy' }, '04-03T00:00/04-05T00:00'],
    ['start,end\n3/4/27,3/25/27', '--date-order', { dateOrder: 'mdy' }, '03-04T00:00/03-25T00:00'],
    ['start,duration\n2027-03-01,90', '--duration-unit', { durationUnit: 'm' }, '03-01T00:00/03-01T01:30'],
    ['start,duration\n2027-03-01,1:30', '--duration-unit', { durationUnit: 'h' }, '03-01T00:00/03-01T01:30'],
    ['start;Duration (s)\n2027-03-01;1.800', '--decimal', { decimal: 'comma' }, '03-01T00:00/03-01T00:30'],
    ['2027-03-01 08:00,01:30:00', '--duration-column', { durationColumn: '2' }, '03-01T08:00/03-01T09:30'],
    ['start,end\n61465,61466', '--numeric-time', { numericTime: 'mjd' }, '03-01T00:00/03-02T00:00'],
    [
      'Start (CET),End (CET)\n2027-03-01,2027-03-02',
      '--time-zone',
      { timeZone: 'Europe/Paris' },
      '02-28T23:00/03-01T23:00',
    ],
    [
      'start_pst,end_pst\n2027-03-01,2027-03-02',
      '--time-zone',
      { timeZone: 'America/Los_Angeles' },
      '03-01T08:00/03-02T08:00',
    ],
    [
      'Times are local\nstart,end\n2027-03-01,2027-03-02',
      '--time-zone',
      { timeZone: 'Europe/Paris' },
      '02-28T23:00/03-01T23:00',
    ],
    [
      '2027-03-01,2027-03-02,2027-03-03',
      '--start-column',
      { startColumn: '2', endColumn: '3' },
      '03-02T00:00/03-03T00:00',
    ],
  ])('%j is ambiguous, and the message names %s, which settles it', async (content, flag, options, span) => {
    expect(await refusalOf(content)).toContain(flag);
    expect(await spansOf(content, options)).toEqual([span]);
  });

  it.each([
    [
      'an impossible date',
      CLEAN.replace('03-14', '02-30'),
      'file:3:2: "2027-02-30T23:45:00Z" is a date that does not exist',
    ],
    [
      'an impossible date in a first row with no header',
      'a,2027-02-30,2027-02-31\nb,2027-03-01,2027-03-02',
      'file:1:2',
    ],
    ['a time to be decided', `${CLEAN}Perth,TBD,TBD`, 'file:4:2: "TBD"'],
    ['a row with no times', `${CLEAN}Perth,,`, 'file:4:2: "start" is empty'],
    ['a last row that is cut short', `${CLEAN}Perth,2027-03-20T00:00:00Z`, 'file:4:3: "end" is empty'],
    ['an end before its start', CLEAN.replace('08:30', '07:30'), 'before the start'],
    ['a stray delimiter', CLEAN.replace('Kiruna', 'Kiruna, Sweden'), 'file:3:4: This row has more cells'],
    ['an open quote', CLEAN.replace('Kiruna', '"Kiruna'), 'file:3: A quote'],
    ['both orders of date', 'start,end\n13/03/2027,03/14/2027', 'has the day first, but'],
    ['another time scale', CLEAN.replace('start', 'start (TAI)'), 'not in UTC but in TAI'],
    ['a zone by its abbreviation', 'start,end\n2027-03-01 08:00 EST,2027-03-01 09:00 EST', 'names its zone by a word'],
    [
      'a range that lacks its end',
      'Date,Time\n2027-03-01,8:00-9:00\n2027-03-02,8:00-9:00\n2027-03-03,8:00',
      'is empty',
    ],
    ['times of day alone', 'start,end\n08:00,09:00', 'holds their dates'],
    ['no times', 'a,b\nc,d', 'No column of start times'],
    ['nothing', ' \n', 'empty'],
  ])('is refused with %s', async (_, content, words) => expect(await refusalOf(content)).toContain(words));
});

describe('an import', () => {
  it.each([
    ['nearest', '03-01T08:00/03-01T08:00:11'],
    ['inward', '03-01T08:00:01/03-01T08:00:10'],
    ['outward', '03-01T08:00/03-01T08:00:11'],
  ])('rounds fractions of a second %s, and says so', async (round, span) => {
    const content = 'start,end\n2027-03-01T08:00:00.4Z,2027-03-01T08:00:10.5Z';
    expect(await spansOf(content, { round })).toEqual([span]);
    expect((await importEvent(content, { round })).notes).toEqual([expect.stringContaining(round)]);
  });

  it('splits, filters and merges', async () => {
    const content = `${CLEAN}Kiruna,2027-03-15T00:15:00Z,2027-03-15T01:00:00Z`;
    expect(await eventsOf(content, { split: 'STATION', merge: true })).toEqual({
      'e-Tromsø': [SPANS[0]],
      'e-Kiruna': ['03-14T23:45/03-15T01:00'],
    });
    expect(await spansOf(content, { where: [{ column: 'station', value: 'kiruna' }], until: '2027-03-15' })).toEqual([
      SPANS[1],
    ]);
    expect(await spansOf(CLEAN, { from: '2027-03-01 08:30' })).toEqual([SPANS[1]]);
    expect(await refusalOf(content, { split: 'statoin' })).toContain('Did you mean "station"?');
  });

  it('gives instances no length if there are only starts, and says so', async () => {
    expect(await spansOf('when\n2027-03-01 08:00')).toEqual(['03-01T08:00']);
    expect((await importEvent('start\n2027-03-01T08:00Z')).notes).toEqual([expect.stringContaining('no length')]);
  });

  it('says that a date alone, as an end, leaves its day out', async () => {
    const { notes } = await importEvent('start,end\n2027-03-01,2027-03-03', { timeZone: 'UTC' });
    expect(notes).toEqual([expect.stringContaining('first moment of that day')]);
  });

  async function resourceOf(content: string, target: object) {
    const { fragment } = await importIntervals({ name: 'file', content }, { name: 'r', ...target });
    return valid(printDocument(fragment, 'yaml').replace('satrn: 1\n', '')).plan.world.resources.get('r');
  }

  it("makes a condition's periods", async () => {
    expect(await resourceOf(CLEAN, { kind: 'condition', stateColumn: 'station', default: 'none' })).toMatchObject({
      states: ['none', 'Tromsø', 'Kiruna'],
      default: 'none',
      periods: [{ state: 'Tromsø' }, { state: 'Kiruna' }],
    });
  });

  it("makes a resource's periods, and settles 1.250 by the other values of its column", async () => {
    const content = table('start;end;Capacity', '2027-03-01;2027-03-02;1.250', '2027-03-02;2027-03-03;0,5');
    expect(await resourceOf(content, { kind: 'resource' })).toMatchObject({
      capacity: 0n,
      periods: [{ capacity: 1_250_000_000n }, { capacity: 500_000n }],
    });
  });
});

describe('a workbook', () => {
  const cell = (value, ref: string) =>
    typeof value === 'string'
      ? `<c r="${ref}" t="inlineStr"><is><t>${value}</t></is></c>`
      : `<c r="${ref}" s="1"><v>${value}</v></c>`;
  const sheet = (rows) =>
    `<worksheet><sheetData>${rows.map((cells, row) => `<row r="${row + 1}">${cells.map((value, column) => cell(value, 'ABC'[column] + (row + 1))).join('')}</row>`).join('')}</sheetData></worksheet>`;

  /** Numbers are formatted as dates. */
  function workbook(sheets: Record<string, string>) {
    const names = Object.keys(sheets);
    const relation = (id: string, type: string, target: string) =>
      `<Relationship Id="${id}" Type="http://schemas.openxmlformats.org/officeDocument/2006/relationships/${type}" Target="${target}"/>`;
    const parts = {
      'xl/workbook.xml': `<workbook><sheets>${names.map((name) => `<sheet name="${name}" r:id="${name}"/>`).join('')}</sheets></workbook>`,
      'xl/_rels/workbook.xml.rels': `<Relationships>${relation('s', 'styles', 'styles.xml')}${names.map((name) => relation(name, 'worksheet', `worksheets/${name}.xml`)).join('')}</Relationships>`,
      'xl/styles.xml': '<styleSheet><cellXfs><xf numFmtId="0"/><xf numFmtId="22"/></cellXfs></styleSheet>',
      ...Object.fromEntries(names.map((name) => [`xl/worksheets/${name}.xml`, sheets[name]])),
    };
    return zipSync(Object.fromEntries(Object.entries(parts).map(([path, text]) => [path, strToU8(text)])));
  }

  const passes = sheet([
    ['Start', 'Duration'],
    [46447 + 1 / 3, 1 / 48],
    [46460 + 95 / 96, 1 / 48],
  ]);

  it('is read from the sheet that holds a table, with its dates and durations exact', async () => {
    const outcome = await importEvent(workbook({ Notes: sheet([['Read me']]), Passes: passes }), { timeZone: 'UTC' });
    expect(outcome).toMatchObject({ form: 'xlsx', notes: [expect.stringContaining('"Passes"')] });
    expect(await spansOf(workbook({ Passes: passes }))).toEqual(SPANS);
  });

  it('needs --sheet if several do', async () => {
    const both = workbook({ March: passes, April: passes });
    expect(await refusalOf(both)).toContain('--sheet');
    expect(await spansOf(both, { sheet: 'april' })).toEqual(SPANS);
  });

  it('is refused if it is damaged, or would fill the memory', async () => {
    expect(await refusalOf(workbook({ A: passes }).slice(0, 300))).toContain('not a workbook');
    expect(await refusalOf(workbook({ A: passes.replace('r="B3"', 'r="XFD1048576"') }))).toContain('unpacks to more');
  });
});

describe('a table of requests', () => {
  const requestsOf = (content: string) => importRequests({ name: 'file', content });

  it('gives a request for each row', async () => {
    const content =
      'Week 9\nID;Sequence;Activity;Window start;Deadline;Priority\nr1;laundry;;1 Mar 2027 08:00;;1,5\nr2;;wash;;2027-03-02;';
    expect((await requestsOf(content)).fragment.requests).toEqual([
      { id: 'r1', kind: 'sequence', model: 'laundry', window: { start: '2027-03-01T08:00:00Z' }, priority: '1.5' },
      { id: 'r2', kind: 'activity', model: 'wash', window: { end: '2027-03-02T00:00:00Z' } },
    ]);
  });

  it('numbers requests that have no id, and names the columns that it did not read', async () => {
    expect(await requestsOf('model,kind,colour\nwash,Activity,red\nwash,activity,blue')).toMatchObject({
      fragment: { requests: [{ id: 'wash-1' }, { id: 'wash-2' }] },
      notes: [expect.stringContaining('"id"'), expect.stringContaining('"colour"')],
    });
  });

  it('lists every bad row', async () => {
    const { faults } = await requestsOf('id,sequence,activity,priority\na,s,,\na,s,,\nb,s,t,\nc,s,,high');
    expect(faults.map(({ line }) => line)).toEqual([3, 4, 5]);
  });
});
