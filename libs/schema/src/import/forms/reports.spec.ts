import { eventsOf, importEvent, refusalOf, spansOf } from '../testing/importing.js';

const CONTACTS = `Target: Probe

Observer: North
Start Time (UTC)            Stop Time (UTC)               Duration (s)
01 Mar 2027 08:00:00.400    01 Mar 2027 08:10:00.600      600.20000000

Number of events : 1

Observer: South
Start Time (UTC)            Stop Time (UTC)               Duration (s)
01 Mar 2027 07:00:00.000    01 Mar 2027 07:05:00.000      300.00000000

Number of events : 1
`;

const ECLIPSES = `Spacecraft: Probe

Start Time (UTC)            Stop Time (UTC)               Duration (s)    Occ Body        Type        Event Number  Total Duration (s)
01 Mar 2027 08:00:00.000    01 Mar 2027 08:01:00.250      60.250000000    Earth           Penumbra    1             1800.0000000
01 Mar 2027 08:01:00.250    01 Mar 2027 08:30:00.000      1739.7500000    Earth           Umbra       1             1800.0000000

Number of individual events : 2
Maximum duration at the 1st eclipse.
`;

const ACCESS = `                                              20 Feb 2027 10:00:00
Facility-North-To-Satellite-A, Satellite-B:  Access Summary Report

North-To-A
----------
                  Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                  ------    ------------------------    ------------------------    --------------
                       1     1 Mar 2027 08:00:00.000     1 Mar 2027 08:10:00.000           600.000
                       2    11 Mar 2027 09:00:00.000    11 Mar 2027 09:05:00.000           300.000

Global Statistics
-----------------
Min Duration           2    11 Mar 2027 09:00:00.000    11 Mar 2027 09:05:00.000           300.000
Max Duration           1     1 Mar 2027 08:00:00.000     1 Mar 2027 08:10:00.000           600.000
Mean Duration                                                                              450.000
Total Duration                                                                             900.000

North-To-B
----------
No Access Found

North-To-C
----------
                  Access        Start Time (UTCG)           Stop Time (UTCG)        Duration (sec)
                  ------    ------------------------    ------------------------    --------------
                       1     2 Mar 2027 08:00:00.000     2 Mar 2027 08:10:00.000           600.000
`;

describe('a GMAT report', () => {
  it('has the observer of each block as a column', async () => {
    expect(await eventsOf(CONTACTS, { split: 'observer' })).toEqual({
      'e-North': ['03-01T08:00/03-01T08:10:01'],
      'e-South': ['03-01T07:00/03-01T07:05'],
    });
  });

  it('may have more times in a row than its start and stop', async () => {
    const content = `Observer   Start Time (UTCGregorian)   Stop Time (UTCGregorian)   Max Elevation Time (UTCGregorian)
--------   -------------------------   ------------------------   ---------------------------------
   North    01 Mar 2027 08:00:00.000   01 Mar 2027 08:10:00.000            01 Mar 2027 08:05:00.000`;
    expect(await spansOf(content, { timeZone: 'Asia/Tokyo' })).toEqual(['03-01T08:00/03-01T08:10']);
  });

  it('gives each part of an eclipse, and offers to join them', async () => {
    expect(await importEvent(ECLIPSES)).toMatchObject({
      count: 2,
      notes: expect.arrayContaining([expect.stringContaining('--merge')]),
    });
    expect(await spansOf(ECLIPSES, { merge: true })).toEqual(['03-01T08:00/03-01T08:30']);
  });

  it('may have found nothing', async () => {
    expect(
      await spansOf(
        'Target: Probe\n\nThere are no contact events in the time interval 01 Mar 2027 00:00:00.000 to 02 Mar 2027 00:00:00.000.\n',
      ),
    ).toEqual([]);
  });

  it('is refused if a row is cut short, or has lost its header', async () => {
    expect(await refusalOf(CONTACTS.replace('    01 Mar 2027 07:05:00.000      300.00000000', ''))).toContain(
      'file:11:1',
    );
    expect(await refusalOf(CONTACTS.replace(/Start Time.*/, ''))).toContain('file:5:1');
  });

  it('is doubted if it lists fewer events than it counts', async () => {
    expect((await importEvent(CONTACTS.replace(': 1', ': 2'))).notes).toContain(
      'Line 7 counts 2 events, but 1 are listed above it.',
    );
  });
});

describe('an STK report', () => {
  it('gives the accesses of each block, and not its statistics', async () => {
    expect(await eventsOf(ACCESS, { split: 'to object' })).toEqual({
      'e-A': ['03-01T08:00/03-01T08:10', '03-11T09:00/03-11T09:05'],
      'e-C': ['03-02T08:00/03-02T08:10'],
    });
  });

  it('may be saved as CSV', async () => {
    const content = `"Access","Start Time (UTCG)","Stop Time (UTCG)","Duration (sec)"
1,1 Mar 2027 08:00:00.000,1 Mar 2027 08:10:00.000,600.000

Global Statistics
"Min Duration",1,1 Mar 2027 08:00:00.000,1 Mar 2027 08:10:00.000,600.000
"Total Duration",,,,600.000`;
    expect(await spansOf(content)).toEqual(['03-01T08:00/03-01T08:10']);
  });
});

describe('an Aerie external source', () => {
  const source = (...events) =>
    JSON.stringify({ source: { period: { start_time: '2027-001T00:00:00Z' } }, events }, null, 1);

  it("is read in today's field names and in those of 2024", async () => {
    const content = source(
      {
        key: 'a',
        event_type_name: 'Contact',
        start_time: '2027-060T08:00:00Z',
        duration: '01:30:00',
        attributes: { band: 'X' },
      },
      {
        key: 'b',
        event_type: 'Eclipse',
        start_time: '2027-061T00:00:00Z',
        duration: '1 day 00:00:00.6',
        properties: { band: 'S' },
      },
    );
    expect(await eventsOf(content, { split: 'type' })).toEqual({
      'e-Contact': ['03-01T08:00/03-01T09:30'],
      'e-Eclipse': ['03-02T00:00/03-03T00:00:01'],
    });
    expect(Object.keys(await eventsOf(content, { split: 'band' }))).toEqual(['e-X', 'e-S']);
  });

  it('is refused if an event is incomplete, or if it is other JSON', async () => {
    expect(
      await refusalOf(
        source({ start_time: '2027-060T08:00:00Z', duration: '0' }, { start_time: '2027-060T08:00:00Z' }),
      ),
    ).toMatch(/file:12:.*duration is missing/);
    expect(await refusalOf('{"a": 1}')).toContain('no list of "events"');
  });
});
