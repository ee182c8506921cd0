/** First come, first served gives the dish to `hog`, and then has room for nothing else. */
export const DISH = `satrn: 1
plan: { start: 2027-03-01T08:00:00Z, end: 2027-03-01T12:00:00Z, timeZone: Europe/Berlin }
resources:
  dish: { kind: nondepletable }
  fuel: { kind: depletable, initial: 0 }
activities:
  long: { duration: 3h30m, requires: [{ use: dish }] }
  short: { duration: 2h, requires: [{ use: dish }] }
  brew: { duration: 1h, requires: [{ produce: fuel, amount: 1 }] }
  burn: { duration: 1h, requires: [{ use: fuel, amount: 1 }] }
requests:
  - { id: hog, activity: long }
  - { id: a, activity: short }
  - { id: b, activity: short }
  - { id: brew, activity: brew }
  - { id: burn, activity: burn }
`;
