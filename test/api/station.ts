/** A small plan with two teams. All that `galley` keeps to itself has `secret` in its name. */
export const STATION = `satrn: 1
plan: { name: Station, start: 2027-03-01T08:00:00Z, end: 2027-03-01T20:00:00Z }
resources:
  power: { id: power, kind: nondepletable, capacity: 1000, restricted: true }
  crew: { id: crew, kind: nondepletable }
  water: { id: water, kind: depletable, initial: 5, replenish: [{ id: top-up, at: 2027-03-01T12:00:00Z, amount: 1 }] }
events:
  pass: [{ id: first-pass, start: 2027-03-01T09:00:00Z, end: 2027-03-01T09:30:00Z }]
equipment:
  oven: { id: oven, count: 2, modes: { heat: { id: heat, requires: [{ id: draw, use: power, amount: 400 }] } } }
activities:
  sample: { id: sample, team: lab, duration: 1h, requires: [{ id: needs-crew, use: crew }] }
  anneal: { id: anneal, team: lab, duration: 1h, requires: [{ equipment: oven, mode: heat }] }
  secret-recipe: { id: secret-recipe-id, team: galley, duration: 2h, requires: [{ use: crew }] }
sequences:
  study:
    id: study
    team: lab
    windows: [{ id: morning, end: 2027-03-01T18:00:00Z }]
    scenarios:
      - name: usual
        id: usual
        items: { first: { id: first, activity: sample }, second: { id: second, activity: anneal }, spare: { id: spare, activity: sample, optional: true } }
        relations: [{ id: order, sequential: [first, second] }]
  lunch:
    id: lunch
    team: galley
    public: true
    description: A warm meal.
    items: { secret-step: { id: secret-step-id, activity: secret-recipe, description: secret spices } }
`;
