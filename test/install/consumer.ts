import { formatFault, readPlan, type Result, schedule, verify } from 'satrn';

const content = `
satrn: 1
plan: { start: 2027-03-01, end: 2027-03-02 }
activities: { nap: { duration: 1h } }
requests: [{ id: one, activity: nap }]
`;
const outcome = readPlan([{ name: 'plan.yaml', content }]);
if (!outcome.ok) throw new Error(outcome.faults.map(formatFault).join('\n'));

const results: Result[] = [...schedule(outcome.plan)];
console.log(results[0].status, verify(outcome.plan, results).length);
