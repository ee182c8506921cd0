import { Download } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { call } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { SelectField } from '../fields/choice-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { Section } from '../ui/page.js';
import { attempt } from '../ui/toasts.js';
import { phrase } from '../ui/words.js';

const TimelineFile = graphql(`
  query TimelineFile($plan: ID!, $version: Int, $format: TimelineFormat!, $resource: String) {
    plan(id: $plan, version: $version) {
      timelineFile(format: $format, resource: $resource)
    }
  }
`);

const PlanFile = graphql(`
  query PlanFile($plan: ID!, $version: Int, $format: DocumentFormat!) {
    plan(id: $plan, version: $version) {
      document(format: $format)
    }
  }
`);

const FORMATS: [Schema<'TimelineFormat'>, label: string, ending: string][] = [
  ['CSV', 'Spreadsheet (CSV)', '.csv'],
  ['ICS', 'Calendar (iCalendar)', '.ics'],
  ['HTML', 'Gantt chart (HTML)', '.html'],
  ['SVG', 'Gantt chart (SVG)', '.svg'],
];

function save(name: string, text: string): void {
  const href = URL.createObjectURL(new Blob([text], { type: 'application/octet-stream' }));
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export function Exports(): ReactNode {
  const { id: plan, replayed: version, resources, equipment } = usePlan();
  const [chosen, choose] = useState<string | null>(null);
  const usable = [...resources.filter(({ kind }) => kind !== 'CONDITION'), ...equipment].map(({ name }) => name);
  const saveTimeline = (format: Schema<'TimelineFormat'>, ending: string, resource: string | null): void =>
    attempt(
      call(TimelineFile, { plan, version, format, resource }).then((data) =>
        save(phrase([plan, resource], '-') + ending, data.plan.timelineFile),
      ),
    );
  const savePlan = (format: Schema<'DocumentFormat'>): void =>
    attempt(
      call(PlanFile, { plan, version, format }).then((data) =>
        save(`${plan}.${format.toLowerCase()}`, data.plan.document),
      ),
    );

  return (
    <>
      <Section title="Export the timeline" about="The scheduled tasks that you may see.">
        <SelectField
          label="Tasks"
          none="All"
          options={[...new Set(usable)].map((name) => [name, `Only those that use ${name}`] as const)}
          value={chosen}
          onChange={choose}
        />
        <div className="row wrap">
          {FORMATS.map(([format, label, ending]) => (
            <Button key={format} icon={Download} onClick={() => saveTimeline(format, ending, chosen)}>
              {label}
            </Button>
          ))}
        </div>
      </Section>
      <Section
        title="Export the plan"
        about="Its models and requests as a document, and how much of each resource it uses."
      >
        <div className="row wrap">
          <Button icon={Download} onClick={() => savePlan('YAML')}>
            Plan (YAML)
          </Button>
          <Button icon={Download} onClick={() => savePlan('JSON')}>
            Plan (JSON)
          </Button>
          <Button icon={Download} onClick={() => saveTimeline('RESOURCE_USE_CSV', '-use.csv', null)}>
            Resource use (CSV)
          </Button>
        </div>
      </Section>
    </>
  );
}
