satrn: 1
plan: { name: First plan, start: 2027-03-01T08:00:00Z, end: 2027-03-01T18:00:00Z }
resources: { Ana: { kind: nondepletable } }
activities:
  collect: { duration: 30m, requires: [{ use: Ana }] }
  analyse: { duration: 1h, requires: [{ use: Ana }] }
sequences:
  sample: { items: { a: { activity: collect }, b: { activity: analyse } }, relations: [{ sequential: [a, b] }] }
# Ana does one thing at a time, so the second sample waits for the first.
requests: [{ id: air, sequence: sample }, { id: water, sequence: sample }]
