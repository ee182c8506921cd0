import type { CalendarCycle, Duration, Instant, Zone } from '#schema';

const DAY = 86_400;
/** No zone's clock is this many days from UTC, so it bounds what a clock change can do. */
const SLACK = 2;

type Cycle = CalendarCycle & { variance: Duration };

/** Whether there is a date for slot 0 such that every start is within the variance of its slot. */
export function followsCalendar(zone: Zone, cycle: Cycle, starts: readonly Instant[]): boolean {
  const wall = zone.toWall(starts[0]);
  const date = Math.floor(wall / DAY);
  const timeOfDay = cycle.at ?? wall - date * DAY;

  const fitsFrom = (firstDate: number): boolean =>
    starts.every((start, slot) => {
      // Without `at`, slot 0 is the first start itself, even in an hour that comes twice.
      if (slot === 0 && cycle.at === undefined) return true;
      const slotWall = dateOfSlot(cycle, firstDate, slot) * DAY + timeOfDay;
      const near = Math.abs(start - slotWall) <= cycle.variance + SLACK * DAY;
      return near && Math.abs(start - zone.fromWall(slotWall)) <= cycle.variance;
    });

  const reach = cycle.at === undefined ? 0 : Math.floor(cycle.variance / DAY) + SLACK;
  for (let firstDate = date - reach; firstDate <= date + reach; firstDate++) {
    if ((cycle.weekdays?.includes(weekdayOf(firstDate)) ?? true) && fitsFrom(firstDate)) return true;
  }
  return false;
}

/** Dates are days since 1970-01-01, which was a Thursday. Monday is 0. */
function weekdayOf(date: number): number {
  return (((date + 3) % 7) + 7) % 7;
}

function dateOfSlot({ days, weekdays }: CalendarCycle, firstDate: number, slot: number): number {
  if (!weekdays) return firstDate + slot * days;
  const monday = firstDate - weekdayOf(firstDate);
  const position = weekdays.indexOf(weekdayOf(firstDate)) + slot;
  return monday + Math.floor(position / weekdays.length) * days + weekdays[position % weekdays.length];
}
