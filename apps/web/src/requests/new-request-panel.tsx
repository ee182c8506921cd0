import { useMutation } from '@tanstack/react-query';
import { FlaskConical, SendHorizontal } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { newId } from '../api/client.js';
import type { Schema } from '../api/graphql.js';
import { SelectField } from '../fields/choice-fields.js';
import { partsOf, requiredText, useDraft } from '../fields/draft.js';
import { AmountField } from '../fields/number-fields.js';
import { NotesField, TextField } from '../fields/text-field.js';
import { MomentField } from '../fields/time-fields.js';
import { SHELF_OF } from '../plan/catalog.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { Segmented } from '../ui/segmented.js';
import { SidePanel } from '../ui/side-panel.js';
import { ErrorNotice } from '../ui/states.js';
import { DryRun } from './dry-run.js';
import type { Requested } from './request-panels.js';
import type { Reason } from './request.js';
import { submitRequest, submitUnderFreeId } from './submit.js';

const KINDS = [
  ['SEQUENCE', 'A sequence'],
  ['ACTIVITY', 'An activity'],
] as const;

type Input = Schema<'RequestInput'>;

interface Props {
  model?: Requested;
  onReasons?: (reasons: Reason[]) => void;
  onSubmitted: (id: string) => void;
  onClose: () => void;
}

export function NewRequestPanel({ model, onReasons, onSubmitted, onClose }: Props): ReactNode {
  const plan = usePlan();
  const { bind, values, set } = useDraft<Input>({ id: '', kind: 'SEQUENCE', model: '' });
  const [team, setTeam] = useState<string | null>(null);
  const [tried, setTried] = useState<Input>();
  const edge = partsOf(bind('window'));
  const input = { ...values, ...model };

  const submit = useMutation({
    mutationFn: () =>
      input.id
        ? submitRequest(plan.outbox, input, team).then(() => input.id)
        : submitUnderFreeId(plan.outbox, { ...input, id: input.model }, team),
  });
  const tryOut = (window = input.window): void => {
    set({ window });
    setTried({ ...input, window, id: `trial-${newId(3)}` });
  };
  const isAsTried =
    tried &&
    JSON.stringify([tried.kind, tried.model, tried.window]) === JSON.stringify([input.kind, input.model, input.window]);

  return (
    <SidePanel title={model ? `Schedule ${model.model}` : 'New request'} onClose={onClose}>
      <form
        className="stack"
        onSubmit={(event) => {
          event.preventDefault();
          if (event.nativeEvent.submitter?.getAttribute('name') === 'try') tryOut();
          else submit.mutate(undefined, { onSuccess: (id) => onSubmitted(id) });
        }}
      >
        {!model && (
          <>
            <Segmented
              label="What to schedule"
              options={KINDS}
              value={values.kind}
              onChange={(kind) => set({ kind, model: '' })}
            />
            <SelectField
              label="Model"
              options={plan[SHELF_OF[values.kind]].map(({ name }) => name)}
              {...requiredText(bind('model'))}
            />
          </>
        )}
        <MomentField label="Not before" placeholder="the plan's start" {...edge('start')} />
        <MomentField label="Done by" placeholder="the plan's end" {...edge('end')} />
        <details>
          <summary>Id, priority and notes</summary>
          <div className="stack">
            <TextField label="Id" placeholder={input.model} {...requiredText(bind('id'))} required={false} />
            <AmountField
              label="Priority"
              placeholder="1"
              hint="Only optimizing reads it. Higher counts for more."
              {...bind('priority')}
            />
            <TextField
              label="For team"
              suggestions={plan.myTeams}
              placeholder={plan.myTeams.at(0)}
              value={team}
              onChange={setTeam}
            />
            <NotesField {...bind('description')} />
          </div>
        </details>
        <div className="columns">
          <Button
            type="submit"
            name="try"
            icon={FlaskConical}
            title="See whether it fits, and where. Nothing is recorded."
          >
            Try
          </Button>
          <Button type="submit" tone="primary" icon={SendHorizontal} disabled={submit.isPending}>
            Submit
          </Button>
        </div>
      </form>
      {submit.error && <ErrorNotice error={submit.error} />}
      {isAsTried && (
        <DryRun input={tried} team={team} onReasons={onReasons} onWindow={tryOut} onAgain={() => tryOut()} />
      )}
    </SidePanel>
  );
}
