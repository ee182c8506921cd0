import type { UseQueryResult } from '@tanstack/react-query';
import { useState } from 'react';
import { formatInstant, type Interval } from '#schema';
import { graphql, type ResultOf, type Schema } from '../api/graphql.js';
import { usePlanQuery } from '../plan/plan-context.js';
import { useSettled } from '../ui/use-settled.js';
import { counted, numberText } from '../ui/words.js';
import { tileOf } from './view.js';

const Chart = graphql(`
  query Chart(
    $plan: ID!
    $version: Int
    $kinds: [ChartLaneKind!]!
    $from: Instant
    $to: Instant
    $columns: Int!
    $search: String
    $skip: Int!
    $first: Int!
  ) {
    plan(id: $plan, version: $version) {
      timeline {
        chart(kinds: $kinds, from: $from, to: $to, columns: $columns, search: $search, skip: $skip, first: $first) {
          laneCounts
          partial
          lanes {
            kind
            name
            position
            unit
            states
            bars {
              start
              end
              row
              count
              label
              task
              request
            }
            value {
              times
              values
            }
            capacity {
              times
              values
            }
          }
        }
      }
    }
  }
`);

export type Chart = ResultOf<typeof Chart>['plan']['timeline']['chart'];
export type Lane = Chart['lanes'][number];
export type Bar = Lane['bars'][number];
export type LaneKind = Schema<'ChartLaneKind'>;

/** Lanes are fetched in blocks, so that scrolling a little fetches nothing. */
const BLOCK = 8;

export interface Sight {
  kinds: LaneKind[];
  search: string;
  view: Interval;
  /** The positions of the first and the last lane on the screen. */
  lanes: [number, number];
}

/** What is in sight and near it, as finely as the screen can show it. */
export function useChart({ kinds, search, view, lanes: [top, bottom] }: Sight): UseQueryResult<ResultOf<typeof Chart>> {
  // Only requests in range have lanes, so a wider range would fill the screen with empty ones.
  const exact = kinds.includes('REQUEST');
  const range = exact ? view : tileOf(view);
  const skip = Math.max(0, Math.floor(top / BLOCK - 0.5) * BLOCK);
  const wanted = {
    kinds,
    search,
    from: formatInstant(Math.floor(range.start)),
    to: formatInstant(Math.ceil(range.end)),
    columns: exact ? 400 : 1400,
    skip,
    first: Math.min(200, Math.ceil(bottom / BLOCK + 0.5) * BLOCK - skip),
  };
  const settled = useSettled(JSON.stringify(wanted), 60);
  const [asked, ask] = useState(settled);
  const query = usePlanQuery(Chart, JSON.parse(asked) as typeof wanted);
  // One question at a time, so that a long zoom does not queue up work for views that are already gone.
  if (asked !== settled && !query.isPlaceholderData) ask(settled);
  return query;
}

export function barText({ kind }: Lane, { count, label }: Bar): string {
  if (label !== null) return count > 1 ? `${numberText(count)} × ${label}` : label;
  return counted(count, kind === 'EVENT' ? 'instance' : kind === 'CONDITION' ? 'change' : 'task');
}
