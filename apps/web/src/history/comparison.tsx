import { type ReactNode, useState } from 'react';
import { graphql } from '../api/graphql.js';
import { SelectField } from '../fields/choice-fields.js';
import { CountField } from '../fields/number-fields.js';
import { usePlan, usePlanQuery, useVersionedQuery } from '../plan/plan-context.js';
import { Section } from '../ui/page.js';
import { ErrorNotice, Loaded } from '../ui/states.js';
import { useSettled } from '../ui/use-settled.js';
import { DifferenceFields, DifferenceView } from './difference.js';

const Compare = graphql(
  `
    query Compare($plan: ID!, $version: Int, $fromPlan: ID, $fromVersion: Int) {
      plan(id: $plan, version: $version) {
        differenceFrom(plan: $fromPlan, version: $fromVersion) {
          ...DifferenceFields
        }
      }
    }
  `,
  [DifferenceFields],
);

const BranchIds = graphql(`
  query BranchIds($plan: ID!, $version: Int) {
    plan(id: $plan, version: $version) {
      branches {
        id
      }
    }
  }
`);

/** The difference between any two versions, of this plan or of a branch. */
export function Comparison({ from }: { from: number }): ReactNode {
  const { id, origin } = usePlan();
  const branches = usePlanQuery(BranchIds, {}).data?.plan.branches.map((branch) => branch.id) ?? [];
  const [fromPlan, setFromPlan] = useState<string | null>(null);
  const [fromVersion, setFromVersion] = useState<number | null>(from);
  const [version, setVersion] = useState<number | null>(null);
  const query = useVersionedQuery(Compare, {
    plan: id,
    fromPlan: fromPlan ?? id,
    version: useSettled(version, 250),
    fromVersion: useSettled(fromVersion, 250),
  });
  return (
    <Section
      title="What changed"
      about="A version in the middle of one change, such as a loaded file, counts as its end."
    >
      <div className="columns">
        <SelectField
          label="From plan"
          none="This plan"
          options={[...(origin ? [origin.plan] : []), ...branches]}
          value={fromPlan}
          onChange={(plan) => {
            setFromPlan(plan);
            setFromVersion(null);
          }}
        />
        <CountField label="From version" placeholder="its latest" value={fromVersion} onChange={setFromVersion} />
        <CountField label="To version of this plan" placeholder="the latest" value={version} onChange={setVersion} />
      </div>
      {query.error ? (
        <ErrorNotice error={query.error} />
      ) : (
        <Loaded query={query}>{({ plan }) => <DifferenceView difference={plan.differenceFrom} />}</Loaded>
      )}
    </Section>
  );
}
