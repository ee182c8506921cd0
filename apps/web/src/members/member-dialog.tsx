import { type ReactNode, useState } from 'react';
import { call } from '../api/client.js';
import { graphql, type Schema } from '../api/graphql.js';
import { accepted, FailureFields } from '../api/refusal.js';
import { CheckField } from '../fields/choice-fields.js';
import { requiredText, useDraft } from '../fields/draft.js';
import { NamesField, TextField } from '../fields/text-field.js';
import { usePlan } from '../plan/plan-context.js';
import { linkToPlan } from '../sign-in/arrival.js';
import { FormDialog } from '../ui/dialog.js';
import { Segmented } from '../ui/segmented.js';
import { spoken } from '../ui/words.js';

const SetMember = graphql(
  `
    mutation SetMember($plan: ID!, $commandId: ID, $user: String!, $roles: [Role!]!, $teams: [String!]!) {
      result: setMember(plan: $plan, commandId: $commandId, user: $user, roles: $roles, teams: $teams) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const Invite = graphql(
  `
    mutation Invite($plan: ID!, $user: String!, $roles: [Role!]!, $teams: [String!]!) {
      inviteMember(plan: $plan, user: $user, roles: $roles, teams: $teams) {
        ... on TokenIssued {
          secret
          token {
            expiresAt
          }
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

const ROLES: [Schema<'Role'>, string][] = [
  ['TASK_EXPERT', "Builds their teams' models, and requests them."],
  ['VEHICLE_EXPERT', 'Keeps the resources, events and equipment.'],
  ['PLANNER', 'Does everything, and manages the members.'],
  ['AUDITOR', 'Reads everything, and changes nothing.'],
];

const WAYS = [
  ['invite', 'Invite by link'],
  ['known', 'They can sign in already'],
] as const;

export interface Invitation {
  user: string;
  link: string;
  expiresAt: string | null;
}

export interface Member {
  user: string;
  roles: Schema<'Role'>[];
  teams: string[];
}

export function MemberDialog({
  member,
  onInvited,
  onClose,
}: {
  member?: Member;
  onInvited: (invitation: Invitation) => void;
  onClose: () => void;
}): ReactNode {
  const { id: plan, outbox } = usePlan();
  const { bind, values, set } = useDraft<Member>(member ?? { user: '', roles: ['TASK_EXPERT'], teams: [] });
  const [way, setWay] = useState<(typeof WAYS)[number][0]>(member ? 'known' : 'invite');
  const toggle = (role: Schema<'Role'>, on: boolean | null): void =>
    set({ roles: on ? [...values.roles, role] : values.roles.filter((other) => other !== role) });
  const save = async (): Promise<unknown> => {
    if (way === 'known') return outbox.send(SetMember, values);
    const { secret, token } = accepted((await call(Invite, { plan, ...values })).inviteMember);
    return onInvited({ user: values.user, link: linkToPlan(plan, 'token', secret), expiresAt: token.expiresAt });
  };
  return (
    <FormDialog
      title={member?.user ?? 'Add a member'}
      action={way === 'invite' ? 'Invite' : 'Save'}
      onSubmit={save}
      onClose={onClose}
    >
      {!member && (
        <>
          <Segmented label="How they sign in" options={WAYS} value={way} onChange={setWay} />
          <TextField
            label="User name"
            hint={way === 'known' ? 'As their list of plans shows it, such as oidc:ana@example.org.' : undefined}
            {...requiredText(bind('user'))}
          />
        </>
      )}
      <fieldset className="stack tight">
        <legend>Roles</legend>
        {ROLES.map(([role, hint]) => (
          <CheckField
            key={role}
            label={spoken(role)}
            hint={hint}
            value={values.roles.includes(role)}
            onChange={(on) => toggle(role, on)}
          />
        ))}
      </fieldset>
      <NamesField
        label="Teams"
        hint="A task expert needs one, to own their models."
        required={values.roles.includes('TASK_EXPERT')}
        value={values.teams}
        onChange={(teams) => set({ teams: teams ?? [] })}
      />
    </FormDialog>
  );
}
