/** A short plan with one camera, which the survey holds from 09:00 to 12:00. */
export const LAB = `satrn: 1
plan: { name: Lab, start: 2027-03-01T08:00:00Z, end: 2027-03-01T20:00:00Z, timeZone: America/Chicago }
resources:
  power: { id: power, kind: nondepletable, unit: W, capacity: 100, restricted: true }
  Ana: { id: ana, kind: nondepletable }
  water: { kind: depletable, initial: 5 }
  light: { kind: condition, states: [day, night], default: day }
events:
  pass: [{ start: 2027-03-01T13:00:00Z, end: 2027-03-01T13:30:00Z }]
equipment:
  camera: { id: camera, modes: { record: { requires: [{ use: power, amount: 40 }] } } }
activities:
  scan: { id: scan, team: optics, duration: 3h, requires: [{ equipment: camera, mode: record }] }
  prepare: { id: prepare, team: optics, duration: 30m, requires: [{ use: Ana }] }
  film: { id: film, team: optics, duration: 1h, requires: [{ equipment: camera, mode: record }, { use: Ana }] }
sequences:
  shoot:
    id: shoot
    team: optics
    items: { prepare: { activity: prepare }, film: { activity: film } }
    relations: [{ sequential: [prepare, film], separation: { max: 10m } }]
requests:
  - { id: survey, activity: scan, window: { start: 2027-03-01T09:00:00Z, end: 2027-03-01T12:00:00Z } }
`;
