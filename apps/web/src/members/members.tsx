import { Pencil, UserMinus, UserPlus } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql } from '../api/graphql.js';
import { FailureFields } from '../api/refusal.js';
import { usePlan, usePlanQuery } from '../plan/plan-context.js';
import { useMe } from '../sign-in/account-menu.js';
import { Avatar } from '../ui/avatar.js';
import { Button, IconButton } from '../ui/button.js';
import { FormDialog, useDialog } from '../ui/dialog.js';
import { Section, Table } from '../ui/page.js';
import { Loaded } from '../ui/states.js';
import { spoken } from '../ui/words.js';
import { LinkDialog } from './link-dialog.js';
import { type Invitation, type Member, MemberDialog } from './member-dialog.js';
import { SignInLinkButton } from './sign-in-link.js';

const MemberList = graphql(`
  query MemberList($plan: ID!, $version: Int) {
    plan(id: $plan, version: $version) {
      members {
        user
        roles
        teams
      }
    }
  }
`);

const RemoveMember = graphql(
  `
    mutation RemoveMember($plan: ID!, $commandId: ID, $user: String!) {
      result: removeMember(plan: $plan, commandId: $commandId, user: $user) {
        __typename
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

export function Members(): ReactNode {
  const { may, outbox } = usePlan();
  const [dialog, open] = useDialog();
  const query = usePlanQuery(MemberList, {});
  const manages = may('MANAGE_MEMBERS');
  const isAdmin = useMe()?.admin;
  const showInvitation = ({ user, link, expiresAt }: Invitation): void =>
    open((close) => (
      <LinkDialog user={user} label="Invitation link" link={link} onClose={close}>
        Whoever has it can work in this plan as {user}
        {expiresAt && `, until ${expiresAt.slice(0, 10)}`}.
      </LinkDialog>
    ));
  const change = (member?: Member): void =>
    open((close) => <MemberDialog member={member} onInvited={showInvitation} onClose={close} />);
  const remove = (user: string): void =>
    open((close) => (
      <FormDialog
        title={`Remove ${user}?`}
        action="Remove"
        danger
        onSubmit={() => outbox.send(RemoveMember, { user })}
        onClose={close}
      >
        <p>They lose access to this plan at once, by their invitation link too. What they did stays in the history.</p>
      </FormDialog>
    ));

  return (
    <Section
      title="Members"
      about="The server's administrators are planners of every plan."
      actions={
        manages && (
          <Button icon={UserPlus} tone="primary" onClick={() => change()}>
            Add member
          </Button>
        )
      }
    >
      <Loaded query={query}>
        {({ plan: { members } }) => (
          <Table head={['Member', 'Roles', 'Teams', '']}>
            {members.map((member) => (
              <tr key={member.user}>
                <td>
                  <span className="row">
                    <Avatar name={member.user} /> {member.user}
                  </span>
                </td>
                <td>{member.roles.map(spoken).join(', ')}</td>
                <td>{member.teams.join(', ')}</td>
                <td className="actions">
                  {manages && isAdmin && !member.user.startsWith('oidc:') && <SignInLinkButton user={member.user} />}
                  {manages && (
                    <IconButton icon={Pencil} label={`Change ${member.user}`} onClick={() => change(member)} />
                  )}
                  {manages && (
                    <IconButton icon={UserMinus} label={`Remove ${member.user}`} onClick={() => remove(member.user)} />
                  )}
                </td>
              </tr>
            ))}
          </Table>
        )}
      </Loaded>
      {dialog}
    </Section>
  );
}
