import fc from 'fast-check';
import {
  formatAmount,
  formatDuration,
  formatInstant,
  parseAmount,
  parseDuration,
  parseInstant,
  zoneNamed,
} from '../index.js';
import { at } from '../testing/plans.js';
import { calendarUnitOf } from './duration.js';

describe('a duration', () => {
  it.each([
    ['90s', 90],
    ['20m', 1200],
    ['1h30m', 5400],
    ['1.5h', 5400],
    ['1.1h', 3960],
    ['2d', 172_800],
    ['1w', 604_800],
    ['PT20M', 1200],
    ['P1DT2H', 93_600],
    ['P2W', 1_209_600],
    ['01:30:00', 5400],
    ['100:00:01', 360_001],
    ['0', 0],
    ['-5m', -300],
    ['-0', 0],
    [' 20 min ', 1200],
    ['1 hour 30 minutes', 5400],
    ['1,5h', 5400],
    ['1H30M', 5400],
  ])('%s is %d seconds', (text, seconds) => expect(parseDuration(text)).toBe(seconds));

  it.each([
    '45',
    '1.5',
    '',
    'h',
    '1mo',
    '1y',
    'P1M',
    '3M',
    '0.5s',
    '500ms',
    'PT0.5S',
    '1:30',
    '20m30',
    '1h1h',
    '1,500h',
    'P',
    'PT',
    '--5m',
    '99999999d',
    '00:61:00',
  ])('"%s" is refused', (text) => expect(parseDuration(text)).toBeUndefined());

  it('reads back as it is printed', () => {
    fc.assert(fc.property(fc.integer(), (seconds) => parseDuration(formatDuration(seconds)) === seconds));
  });

  it('follows the calendar only if it is spelled in whole days or weeks', () => {
    expect(['1d', 'P3D', '2 days', '2w', '24h', '1.5d', '1d12h'].map(calendarUnitOf)).toEqual([
      'days',
      'days',
      'days',
      'weeks',
      undefined,
      undefined,
      undefined,
    ]);
  });
});

describe('an amount', () => {
  it('is exact', () => {
    expect(parseAmount('0.1') + parseAmount('0.2')).toBe(parseAmount('0.3'));
    expect(parseAmount('123456789012345678.000001')).toBe(123456789012345678000001n);
    expect(['1e-06', '2.5E3', '.5', '0.1000000'].map(parseAmount)).toEqual([1n, 2_500_000_000n, 500_000n, 100_000n]);
  });

  it.each(['-1', '0.0000001', '1,5', '5 W', '', '.', '.inf', '0x10', '1e999999999'])('"%s" is refused', (text) =>
    expect(parseAmount(text)).toBeUndefined(),
  );

  it('reads back as it is printed', () => {
    fc.assert(fc.property(fc.bigInt(0n, 10n ** 30n), (amount) => parseAmount(formatAmount(amount)) === amount));
  });
});

describe('an instant', () => {
  it.each([
    '2027-03-01T08:00:00Z',
    '2027-03-01 08:00',
    '2027-060T08:00:00',
    '2027-03-01T09:30:00+01:30',
    '2027-03-01T03:00-0500',
    '20270301T080000Z',
    '2027-W09-1T08:00',
    '2027-03-01T08:00:00.000Z',
    '1 Mar 2027 08:00',
    'March 1, 2027 8:00 AM',
    'Mon, 01 Mar 2027 08:00:00 GMT',
    ' 2027/03/01  8:00 ',
  ])('may be spelled %s', (text) => expect(parseInstant(text)).toBe(at('2027-03-01T08:00:00Z')));

  it.each([
    '2027-02-29',
    '2027-04-31',
    '2027-13-01',
    '2027-366',
    '2027-000',
    '2027-W53-1',
    '2027-03-01T25:00',
    '2027-03-01T24:00:01',
    '2027-03-01T23:59:60Z',
    '2027-03-01T08:00:00.5Z',
    '03/04/2027',
    'Tue, 01 Mar 2027',
    '2027-03-01 08:00 EST',
    '2027',
    'soon',
  ])('"%s" is refused', (text) => expect(parseInstant(text)).toBeUndefined());

  it('is printed as Date would, and reads back', () => {
    const instants = fc.integer({ min: at('0000-01-01T00:00:00Z'), max: at('9999-12-31T23:59:59Z') });
    fc.assert(
      fc.property(instants, (instant) => {
        expect(formatInstant(instant)).toBe(new Date(instant * 1000).toISOString().replace('.000', ''));
        expect(parseInstant(formatInstant(instant))).toBe(instant);
      }),
    );
  });
});

describe('a zone', () => {
  const berlin = zoneNamed('Europe/Berlin');

  it('moves a skipped time forward by the gap', () => {
    expect(parseInstant('2027-03-28 02:30', berlin)).toBe(at('2027-03-28T01:30:00Z'));
    expect(parseInstant('2011-12-30 12:00', zoneNamed('Pacific/Apia'))).toBe(at('2011-12-31T12:00:00+14:00'));
  });

  it('takes the first of a time that comes twice', () => {
    expect(parseInstant('2027-10-31 02:30', berlin)).toBe(at('2027-10-31T00:30:00Z'));
  });

  it('lists its changes, from the start of a range to before its end', () => {
    const [spring, autumn] = [at('2027-03-28T01:00:00Z'), at('2027-10-31T01:00:00Z')];
    expect(berlin.changes(spring, autumn + 1)).toEqual([spring, autumn]);
    expect(berlin.changes(spring + 1, autumn)).toEqual([]);
  });

  it('shows the time that Intl shows', () => {
    const names = fc.constantFrom('America/St_Johns', 'Australia/Lord_Howe', 'Africa/Casablanca', 'Asia/Kathmandu');
    fc.assert(
      fc.property(names, fc.integer({ min: 0, max: 2 ** 31 - 1 }), (timeZone, instant) => {
        const shown = new Date(instant * 1000).toLocaleString('sv', { timeZone });
        expect(zoneNamed(timeZone).toWall(instant)).toBe(parseInstant(shown));
      }),
    );
  });

  it.each(['Mars/Olympus', 'BST', '+01:00', ''])('"%s" is no IANA name', (name) =>
    expect(zoneNamed(name)).toBeUndefined(),
  );
});
