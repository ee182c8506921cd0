/** `late` is rejected: `survey` has the camera, and `notes` relies on `survey`. */
export const STUDIO = `satrn: 1
plan: { start: 2027-03-01T08:00:00Z, end: 2027-03-01T20:00:00Z }
resources:
  camera: { kind: nondepletable, periods: [{ start: 2027-03-01T08:00:00Z, end: 2027-03-01T09:00:00Z, capacity: 1 }] }
activities:
  survey: { duration: 3h, requires: [{ use: camera }] }
  record: { duration: 1h, requires: [{ use: camera }] }
  think: { duration: 30m }
sequences:
  review:
    items: { seen: { activity: survey, existing: true }, think: { activity: think } }
    relations: [{ sequential: [seen, think] }]
  shoot:
    windows: [{ end: 2027-03-01T11:00:00Z }]
    items: { take: { activity: record } }
  knot:
    items: { a: { activity: think }, b: { activity: think } }
    relations: [{ sequential: [a, b] }, { sequential: [b, a] }]
requests:
  - { id: survey, activity: survey }
  - { id: notes, sequence: review }
  - { id: late, sequence: shoot }
  - { id: after, activity: record }
`;
