import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { OpenModel } from '../models/open-model.js';
import { Facts, Section } from '../ui/page.js';
import { phrase } from '../ui/words.js';
import { Periods } from './periods.js';
import { Replenishments } from './replenishments.js';
import { RESOURCE_KINDS } from './resource-fields.js';

export function ResourceEditor({ id }: { id: string }): ReactNode {
  return (
    <OpenModel id={id} type="Resource">
      {(resource) => {
        const { kind, unit, name } = resource;
        const amount = (value: string | null): string | null => value && phrase([value, unit], ' ');
        return (
          <div className="scroll stack narrow">
            <Section
              title="What it is"
              actions={<Link href={`/timeline?find=${encodeURIComponent(name)}`}>See it on the timeline</Link>}
            >
              <Facts
                of={{
                  Kind: RESOURCE_KINDS.find(([value]) => value === kind)?.[1],
                  Capacity: amount(resource.capacity ?? (kind === 'NONDEPLETABLE' ? '1' : null)),
                  'At the start': kind === 'DEPLETABLE' && amount(resource.initial ?? '0'),
                  'Drained by': resource.integrates,
                  States: resource.states?.join(', '),
                  'Usual state': resource.default,
                  Restricted: resource.restricted && 'Only equipment modes may name it.',
                }}
              />
            </Section>
            {kind === 'DEPLETABLE' ? <Replenishments resource={resource} /> : <Periods owner={resource} />}
          </div>
        );
      }}
    </OpenModel>
  );
}
