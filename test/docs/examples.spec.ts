import { readFileSync, writeFileSync } from 'node:fs';
import { schedule } from '#satrn';
import { formatFault, readPlan, timelineToJson } from '#schema';
import { timelineToSvg } from '#schema/export';
import { verify } from '#verify';
import { inRepository } from '../cli/workspace.js';

const page = (name: string) => readFileSync(inRepository(`docs/${name}`), 'utf8');

function planFrom(...contents: string[]) {
  const outcome = readPlan(contents.map((content) => ({ name: 'example.yaml', content })));
  if (!outcome.ok) throw new Error(outcome.faults.map(formatFault).join('\n'));
  return outcome.plan;
}

describe('the format page', () => {
  it('shows the timeline that its plan gives', () => {
    const [, document] = /```yaml\n([^`]*)```/.exec(page('format.md'));
    const [, timeline] = /```json\n([^`]*)```/.exec(page('format.md'));
    const results = [...schedule(planFrom(document))].map((result) => ({ ...result, effort: undefined }));
    expect(timelineToJson(results)).toEqual(JSON.parse(timeline));
  });
});

describe('the modeling page', () => {
  const [[, base], ...examples] = page('modeling.md').matchAll(/```yaml\n([^`]*)```(?:\n\n!\[.*\]\((.*)\))?/g);

  it.each(examples.map(([, example, picture]) => [picture, example]))(
    'has a valid example, drawn in %s',
    (picture, example) => {
      const plan = planFrom(base, `satrn: 1\n${example}`);
      const results = [...schedule(plan)];
      expect(results.filter(({ status }) => status !== 'scheduled')).toEqual([]);
      expect(verify(plan, results)).toEqual([]);
      const drawn = timelineToSvg(plan, results, { from: plan.world.start, until: plan.world.end });
      // After a change to an example or to the chart, run this test with UPDATE_PICTURES=1.
      if (process.env.UPDATE_PICTURES) writeFileSync(inRepository(`docs/${picture}`), drawn);
      expect(page(picture)).toBe(drawn);
    },
  );
});
