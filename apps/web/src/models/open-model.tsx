import { Lock, SearchX } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Link } from 'wouter';
import { faultText } from '../api/refusal.js';
import { ShownContext } from '../editing/use-edit.js';
import { findModel } from '../plan/catalog.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import type { Reason } from '../requests/request.js';
import { RequestPanels, useRequestPanel } from '../requests/request-panels.js';
import { CommentsPanel } from '../together/comments-panel.js';
import { useWhereabouts } from '../together/presence.js';
import { Empty, Loaded, Notice } from '../ui/states.js';
import { elementNames } from './element-names.js';
import { ModelHeader } from './model-header.js';
import { type AnyModel, type Model, OneModel } from './model.js';
import { WorkbenchContext } from './workbench.js';

interface Props<Type extends AnyModel['__typename']> {
  id: string;
  type: Type;
  children: (model: Model<Type>) => ReactNode;
}

/** The frame of every editor: it loads a model, and adds the header, presence, comments and requests. */
export function OpenModel<Type extends AnyModel['__typename']>({ id, type, children }: Props<Type>): ReactNode {
  const { replayed } = usePlan();
  const query = usePlanQuery(OneModel, { id });
  const [selected, select] = useState<string>();
  const [commenting, setCommenting] = useState(false);
  const [reasons, setReasons] = useState<Reason[]>([]);
  const panel = useRequestPanel();
  useWhereabouts(id, selected);

  return (
    <Loaded query={query}>
      {({ plan: { model, threads, version } }) => {
        if (model?.__typename !== type) {
          return (
            <Empty icon={SearchX} title="This model is not here">
              <p>{replayed ? 'It does not exist at this version.' : 'It was deleted, or belongs to another team.'}</p>
            </Empty>
          );
        }
        const names = elementNames(model);
        return (
          <ShownContext value={{ version, editable: model.editable && replayed === undefined }}>
            <WorkbenchContext value={{ selected, select, faults: model.faults, threads, reasons }}>
              <div className="split">
                <div className="pane">
                  <ModelHeader
                    model={model}
                    commenting={commenting}
                    onComments={setCommenting}
                    onRequest={() => {
                      setCommenting(false);
                      panel.compose();
                    }}
                  />
                  <UnplacedFaults model={model} shown={names} />
                  {model.closed ? <ClosedService /> : children(model as Model<Type>)}
                </div>
                {commenting ? (
                  <CommentsPanel
                    threads={threads}
                    subject={selected && names.has(selected) ? selected : id}
                    nameOf={(element) => names.get(element)}
                    onClose={() => setCommenting(false)}
                  />
                ) : (
                  <RequestPanels
                    model={{ kind: type === 'Activity' ? 'ACTIVITY' : 'SEQUENCE', model: model.name }}
                    onReasons={setReasons}
                  />
                )}
              </div>
            </WorkbenchContext>
          </ShownContext>
        );
      }}
    </Loaded>
  );
}

function ClosedService(): ReactNode {
  return (
    <Empty icon={Lock} title="A public service of another team">
      <p>Put it in a sequence of your own, and it is scheduled with that. How it works is its team's business.</p>
    </Empty>
  );
}

/** The faults that no element on this page shows: those of the model as a whole, and of the models that it uses. */
function UnplacedFaults({ model, shown }: { model: AnyModel; shown: Map<string, string> }): ReactNode {
  const plan = usePlan();
  const faults = model.faults.filter(({ element }) => element === model.id || !shown.has(element ?? ''));
  if (faults.length === 0) return null;
  return (
    <div className="toolbar">
      <Notice tone="warn">
        {faults.slice(0, 4).map((fault, index) => {
          const other = fault.model === model.id ? undefined : findModel(plan, fault.model);
          return (
            <p key={index}>
              {other && (
                <>
                  <Link href={other.path}>{other.name}</Link>:{' '}
                </>
              )}
              {faultText(fault)}
            </p>
          );
        })}
        {faults.length > 4 && <p>And {faults.length - 4} more.</p>}
      </Notice>
    </div>
  );
}
