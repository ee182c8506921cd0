/** Plans that the benchmark makes for itself, in the file form. */
import { formatInstant } from '#schema';

type Document = Record<string, unknown>;

const START = Date.UTC(2027, 2, 1) / 1000;
const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];
const ORBIT = 5569;

const at = (offset: number): string => formatInstant(START + offset);
const range = (count: number): number[] => Array.from({ length: count }, (_, i) => i);

/** Whole numbers from 0 up to a limit, the same in every run. */
function dice(seed: number): (limit: number) => number {
  let state = seed;
  return (limit) => {
    state = (state * 48_271) % 2_147_483_647;
    return state % limit;
  };
}

function plan(days: number, sections: Document): Document {
  return { satrn: 1, plan: { start: at(0), end: at(days * DAY) }, ...sections };
}

/** One request, whose tasks all need an antenna that is lost for a part of each orbit. */
function oneLongRequest(sequence: Document): Document {
  const eclipse = { start: at(50 * MINUTE), end: at(77 * MINUTE), every: `${ORBIT}s`, capacity: 0 };
  return plan(60, {
    resources: { antenna: { kind: 'nondepletable', periods: [eclipse] } },
    activities: { send: { duration: '10m', requires: [{ use: 'antenna' }] } },
    sequences: { all: sequence },
    requests: [{ id: 'all', sequence: 'all' }],
  });
}

/** Projects of 30 tasks with random precedences, each on four resources of its own. */
function networks(count: number): Document {
  const roll = dice(7);
  const [resources, activities, sequences]: Document[] = [{}, {}, {}];
  for (const n of range(count)) {
    const names = range(4).map((r) => `${n}-r${r}`);
    for (const name of names) resources[name] = { kind: 'nondepletable', capacity: 14 + roll(10) };
    for (const task of range(30)) {
      const requires = names.filter(() => roll(2) === 0).map((use) => ({ use, amount: 1 + roll(9) }));
      activities[`${n}-${task}`] = { duration: `${1 + roll(10)}m`, requires };
    }
    sequences[`project-${n}`] = {
      items: Object.fromEntries(range(30).map((task) => [`t${task}`, { activity: `${n}-${task}` }])),
      relations: range(27).map((task) => ({ sequential: [`t${roll(task + 3)}`, `t${task + 3}`] })),
    };
  }
  const requests = range(count).map((n) => ({
    id: `r${n}`,
    sequence: `project-${n}`,
    window: { end: at(70 * MINUTE) },
  }));
  return plan(1, { resources, activities, sequences, requests });
}

/** Forty experiments a day, which compete for four people, eight racks and a battery. */
function laboratory(days: number): Document {
  const roll = dice(11);
  const shift = { start: at(8 * HOUR), end: at(20 * HOUR), every: '1d', capacity: 1 };
  const crew = range(4).map((n) => `crew-${n}`);
  const someone = { name: 'who', oneOf: crew.map((use) => ({ use })) };
  const [activities, sequences]: Document[] = [{}, {}];
  for (const n of range(50)) {
    const rack = `rack-${n % 8}`;
    activities[`tend-${n}`] = { duration: `${10 + roll(25)}m`, requires: [someone, { equipment: rack, mode: 'idle' }] };
    activities[`run-${n}`] = {
      duration: { min: '30m', preferred: `${40 + roll(100)}m` },
      requires: [{ equipment: rack, mode: 'on' }],
    };
    sequences[`experiment-${n}`] = {
      items: { load: { activity: `tend-${n}` }, run: { activity: `run-${n}` }, unload: { activity: `tend-${n}` } },
      relations: [
        { sequential: ['load', 'run', 'unload'], separation: { max: '1h' } },
        { lockIn: ['load', 'unload'], group: 'who' },
      ],
    };
  }
  const modes = { idle: {}, on: { requires: [{ use: 'power', amount: 400 }] } };
  const replenish = [{ at: at(0), every: `${ORBIT}s`, amount: 2500 }];
  return plan(days, {
    resources: {
      ...Object.fromEntries(crew.map((name) => [name, { kind: 'nondepletable', capacity: 0, periods: [shift] }])),
      power: { kind: 'nondepletable', capacity: 2400 },
      battery: { kind: 'depletable', initial: 6000, capacity: 6000, integrates: 'power', replenish },
    },
    equipment: Object.fromEntries(range(8).map((n) => [`rack-${n}`, { modes }])),
    activities,
    sequences,
    requests: range(40 * days).map((n) => {
      const day = roll(days - 1);
      return {
        id: `r${n}`,
        sequence: `experiment-${roll(50)}`,
        window: { start: at(day * DAY), end: at((day + 2) * DAY) },
      };
    }),
  });
}

export function workload(): Record<string, Document> {
  const names = range(1000).map((n) => `i${n}`);
  const items = Object.fromEntries(names.map((name) => [name, { activity: 'send' }]));
  const repeat = { min: 1000, max: 1000, cyclic: { every: '1h', variance: '30m' } };
  return {
    'cyclic-1000': oneLongRequest({ items: { send: { activity: 'send', repeat } } }),
    'chain-1000': oneLongRequest({ items, relations: [{ sequential: names }] }),
    'unordered-1000': oneLongRequest({ items }),
    'networks-100': networks(100),
    'laboratory-20': laboratory(20),
    'laboratory-200': laboratory(200),
  };
}
