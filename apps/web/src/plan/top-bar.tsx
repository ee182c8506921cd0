import { History } from 'lucide-react';
import type { ReactNode } from 'react';
import { UndoButtons } from '../editing/undo-buttons.js';
import { AccountMenu } from '../sign-in/account-menu.js';
import { SaveState } from '../together/connection-banner.js';
import { People } from '../together/people.js';
import { Brand } from '../ui/brand.js';
import { Button } from '../ui/button.js';
import { Badge } from '../ui/states.js';
import { spoken } from '../ui/words.js';
import { usePlan } from './plan-context.js';

export function TopBar(): ReactNode {
  const plan = usePlan();
  return (
    <header className="top-bar">
      <Brand />
      <span className="muted" aria-hidden>
        /
      </span>
      <strong className="clip">{plan.name ?? plan.id}</strong>
      {plan.origin && !plan.origin.nextPeriod && <Badge tone="warn">Branch {plan.id}</Badge>}
      <span className="row wide-only">
        {plan.myRoles.map((role) => (
          <Badge key={role}>{spoken(role)}</Badge>
        ))}
      </span>
      <span className="spacer" />
      <People />
      <SaveState />
      {plan.may('EDIT') && <UndoButtons />}
      <Button
        icon={History}
        tone="quiet"
        aria-pressed={plan.replayed !== undefined}
        onClick={() => plan.replay(plan.replayed ? undefined : plan.latestVersion)}
      >
        Replay
      </Button>
      <AccountMenu />
    </header>
  );
}
