import { Link2, WandSparkles } from 'lucide-react';
import type { ReactNode } from 'react';
import { useEditable } from '../editing/use-edit.js';
import type { Relation } from '../models/model.js';
import { Company, Faults } from '../models/workbench.js';
import { Button } from '../ui/button.js';
import { Badge } from '../ui/states.js';
import { useNetwork, useTrouble } from './network-context.js';
import { RELATION_KINDS, relationSentence } from './relations/kinds.js';

/** The network in sentences, for checking it and for those who use no pointer. */
export function RelationList({ onTidy }: { onTidy: () => void }): ReactNode {
  const { scenario, openRelation } = useNetwork();
  const editable = useEditable();
  return (
    <section className="relation-list" aria-label="Relationships">
      <div className="row">
        <h2 className="grow">Relationships</h2>
        {editable && scenario.items.length > 0 && (
          <>
            <Button icon={WandSparkles} tone="quiet" onClick={onTidy}>
              Tidy up
            </Button>
            <Button icon={Link2} tone="quiet" onClick={() => openRelation([])}>
              Add relationship
            </Button>
          </>
        )}
      </div>
      {scenario.relations.length === 0 && (
        <p className="muted">
          None yet.{editable && ' Drag from the dot on one item to another item. Double-click an item to repeat it.'}
        </p>
      )}
      <ul>
        {scenario.relations.map((relation) => (
          <Line key={relation.id} relation={relation} />
        ))}
      </ul>
    </section>
  );
}

function Line({ relation }: { relation: Relation }): ReactNode {
  const { openRelation } = useNetwork();
  const troubled = useTrouble(relation).length > 0;
  return (
    <li>
      <button type="button" data-faulty={troubled} onClick={() => openRelation(relation)}>
        <span>
          <Badge tone={troubled ? 'bad' : undefined}>{RELATION_KINDS[relation.kind].title}</Badge>
        </span>
        <span className="grow">
          {relationSentence(relation)}.<Faults of={relation.id} />
        </span>
        <Company at={relation.id} />
      </button>
    </li>
  );
}
