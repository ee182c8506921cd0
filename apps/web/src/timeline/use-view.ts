import { useState } from 'react';
import type { Interval } from '#schema';
import { DAY, secondsOf } from '../plan/clock.js';
import { usePlan } from '../plan/plan-context.js';
import { within } from './view.js';

/** Each plan's last view, so that coming back to the timeline finds it as it was left. */
const remembered = new Map<string, Interval>();

export interface Viewing {
  whole: Interval;
  view: Interval;
  changeView: (change: (view: Interval) => Interval) => void;
}

export function useView(): Viewing {
  const { id, timeline } = usePlan();
  const whole = { start: secondsOf(timeline.start), end: secondsOf(timeline.end) };
  // A long plan opens on a day, in which tasks can be told apart.
  const [view, setView] = useState(
    remembered.get(id) ?? {
      start: whole.start,
      end: whole.end - whole.start > 14 * DAY ? whole.start + DAY : whole.end,
    },
  );
  const changeView: Viewing['changeView'] = (change) =>
    setView((current) => {
      const next = within(whole, change(within(whole, current)));
      remembered.set(id, next);
      return next;
    });
  return { whole, view: within(whole, view), changeView };
}
