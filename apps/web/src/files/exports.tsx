import { type ReactNode, useState } from 'react';
import { call } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { SelectField } from '../fields/choice-fields.js';
import { usePlan } from '../plan/plan-context.js';
import { Section } from '../ui/page.js';
import { phrase } from '../ui/words.js';
import { DownloadButton } from './download-button.js';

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

export function Exports(): ReactNode {
  const { id: plan, replayed: version, resources, equipment } = usePlan();
  const [chosen, choose] = useState<string | null>(null);
  const usable = [...resources.filter(({ kind }) => kind !== 'CONDITION'), ...equipment].map(({ name }) => name);
  const timelineFile = async (format: Schema<'TimelineFormat'>, resource: string | null): Promise<string> =>
    (await call(TimelineFile, { plan, version, format, resource })).plan.timelineFile;
  const planFile = async (format: Schema<'DocumentFormat'>): Promise<string> =>
    (await call(PlanFile, { plan, version, format })).plan.document;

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
            <DownloadButton
              key={format}
              name={phrase([plan, chosen], '-') + ending}
              content={() => timelineFile(format, chosen)}
            >
              {label}
            </DownloadButton>
          ))}
        </div>
      </Section>
      <Section
        title="Export the plan"
        about="Its models and requests as a document, and how much of each resource it uses."
      >
        <div className="row wrap">
          <DownloadButton name={`${plan}.yaml`} content={() => planFile('YAML')}>
            Plan (YAML)
          </DownloadButton>
          <DownloadButton name={`${plan}.json`} content={() => planFile('JSON')}>
            Plan (JSON)
          </DownloadButton>
          <DownloadButton name={`${plan}-use.csv`} content={() => timelineFile('RESOURCE_USE_CSV', null)}>
            Resource use (CSV)
          </DownloadButton>
        </div>
      </Section>
    </>
  );
}
