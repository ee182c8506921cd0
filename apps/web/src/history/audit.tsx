import { useMutation } from '@tanstack/react-query';
import { ShieldCheck } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { call } from '../api/client.js';
import { graphql } from '../api/graphql.js';
import { TextField } from '../fields/text-field.js';
import { usePlan } from '../plan/plan-context.js';
import { Button } from '../ui/button.js';
import { Facts, Section } from '../ui/page.js';
import { ErrorNotice, Notice } from '../ui/states.js';
import { counted } from '../ui/words.js';

const RunAudit = graphql(`
  query RunAudit($plan: ID!, $heads: [String!]!) {
    audit(plan: $plan, heads: $heads) {
      ok
      version
      head
      decisions
      repeated
      fault {
        message
        version
      }
      onlyVerified {
        request
        version
        why
      }
    }
  }
`);

export function Audit(): ReactNode {
  const { id: plan } = usePlan();
  const [head, setHead] = useState<string | null>(null);
  const { data, error, isPending, mutate } = useMutation({
    mutationFn: () => call(RunAudit, { plan, heads: head ? [head.trim()] : [] }),
  });
  const audit = data?.audit;
  return (
    <Section
      title="Audit"
      about="Checks the hash chain, verifies every decision against the state that it was made in, and makes it again."
      actions={
        <Button icon={ShieldCheck} tone="primary" aria-busy={isPending} onClick={() => isPending || mutate()}>
          Run the audit
        </Button>
      }
    >
      <TextField
        label="A head hash that you noted earlier"
        hint="Optional. It exposes a history that was rewritten or cut short since."
        value={head}
        onChange={setHead}
      />
      {error && <ErrorNotice error={error} />}
      {audit?.fault && (
        <Notice tone="bad">
          The audit failed{audit.fault.version && ` at version ${audit.fault.version}`}: {audit.fault.message}
        </Notice>
      )}
      {audit?.ok && (
        <>
          <Notice tone="good">
            The audit passed: {counted(audit.version, 'event')} and {counted(audit.decisions, 'decision')} are sound.
          </Notice>
          <Facts
            of={{
              'Head hash': <code>{audit.head}</code>,
              'Made again': counted(audit.repeated, 'decision'),
              'Only verified':
                audit.onlyVerified.length > 0 &&
                audit.onlyVerified.slice(0, 20).map(({ request, version, why }) => (
                  <p key={version}>
                    {request}, version {version}: {why}
                  </p>
                )),
            }}
          />
        </>
      )}
    </Section>
  );
}
