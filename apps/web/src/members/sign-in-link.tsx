import { KeyRound } from 'lucide-react';
import type { ReactNode } from 'react';
import { call } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { accepted, FailureFields } from '../api/refusal.js';
import { usePlan } from '../plan/plan-context.js';
import { linkToPlan } from '../sign-in/arrival.js';
import { IconButton } from '../ui/button.js';
import { useDialog } from '../ui/dialog.js';
import { attempt } from '../ui/toasts.js';
import { LinkDialog } from './link-dialog.js';

const Issue = graphql(
  `
    mutation Issue($user: String!) {
      issueSignInLink(user: $user) {
        ... on TokenIssued {
          secret
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

/** For a member whose invitation is lost or has run out. Only an administrator may act for a name that is in use. */
export function SignInLinkButton({ user }: { user: string }): ReactNode {
  const { id } = usePlan();
  const [dialog, open] = useDialog();
  const issue = async (): Promise<void> => {
    const { secret } = accepted((await call(Issue, { user })).issueSignInLink);
    open((close) => (
      <LinkDialog user={user} label="Sign-in link" link={linkToPlan(id, 'link', secret)} onClose={close}>
        It works once, within a day, and signs that browser in as {user} to all of their plans.
      </LinkDialog>
    ));
  };
  return (
    <>
      <IconButton icon={KeyRound} label={`Make a sign-in link for ${user}`} onClick={() => attempt(issue())} />
      {dialog}
    </>
  );
}
