const CREW = ['Ana', 'Bo', 'Cy', 'Di'];

/** A year in which four people and a limited supply of power serve experiments of three steps each. */
export function workload(requests: number): string {
  const someone = { oneOf: CREW.map((name) => ({ use: name })) };
  const day = (index: number): string => new Date(Date.UTC(2030, 0, 1 + index)).toISOString().replace('.000', '');
  return JSON.stringify({
    satrn: 1,
    plan: { start: day(0), end: day(365) },
    resources: {
      ...Object.fromEntries(CREW.map((name) => [name, { kind: 'nondepletable' }])),
      power: { kind: 'nondepletable', capacity: 1000 },
    },
    activities: {
      prepare: { duration: '30m', requires: [someone] },
      run: { duration: '3h', requires: [{ use: 'power', amount: 300 }] },
      stow: { duration: '15m', requires: [someone] },
    },
    sequences: {
      experiment: {
        items: { a: { activity: 'prepare' }, b: { activity: 'run' }, c: { activity: 'stow' } },
        relations: [{ sequential: ['a', 'b', 'c'], separation: { max: '1h' } }],
      },
    },
    requests: Array.from({ length: requests }, (_, index) => ({
      id: `r${index}`,
      sequence: 'experiment',
      window: { start: day(index % 360), end: day((index % 360) + 3) },
    })),
  });
}
