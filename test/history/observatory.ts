export const OBSERVATORY = `satrn: 1
plan: { name: Observatory, start: 2027-03-01T08:00:00, end: 2027-03-01T20:00:00, timeZone: Europe/Berlin }
resources:
  power: { id: power, kind: nondepletable, capacity: 2 }
equipment:
  camera: { count: 2, modes: { wide: { requires: [{ use: power }] } } }
activities:
  survey: { id: survey, duration: 3h, requires: [{ equipment: camera, mode: wide }] }
  snap: { id: snap, duration: 1h, requires: [{ use: power }] }
  think: { id: think, duration: 30m }
sequences:
  review:
    items: { seen: { activity: survey, existing: true }, think: { activity: think } }
    relations: [{ sequential: [seen, think] }]
requests:
  - { id: long, activity: survey }
  - { id: x, activity: snap }
  - { id: y, activity: snap }
  - { id: notes, sequence: review }
`;

export const LESS_POWER = OBSERVATORY.replace('capacity: 2', 'capacity: 1');

export async function decidedPlan(server, document = OBSERVATORY) {
  const plan = await server.plan(document);
  await server.admin.decided(plan);
  return plan;
}

/** For each request the time of day at which it starts in UTC, or else its status. A broken one is marked with `!`. */
export async function starts(client, plan) {
  const { requests } = await client.read(
    plan,
    'requests(first: 1000) { nodes { id status placement { start } broken { __typename } } }',
  );
  return Object.fromEntries(
    requests.nodes.map(({ id, status, placement, broken }) => [
      id,
      (placement?.start.slice(11, 16) ?? status) + (broken ? '!' : ''),
    ]),
  );
}
