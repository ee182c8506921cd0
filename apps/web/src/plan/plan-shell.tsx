import { Lock } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { Link, useLocation } from 'wouter';
import { ApiError } from '../api/http.js';
import { ConflictDialog } from '../editing/conflict-dialog.js';
import { outboxOf } from '../editing/outbox.js';
import { ReplayBar } from '../history/replay-bar.js';
import { ConnectionBanner } from '../together/connection-banner.js';
import { PresenceProvider } from '../together/presence.js';
import { Boundary } from '../ui/boundary.js';
import { Empty, Loaded } from '../ui/states.js';
import { useSettled } from '../ui/use-settled.js';
import { Catalog } from './catalog.js';
import { useLiveUpdates } from './live.js';
import { Navigation } from './navigation.js';
import { type OpenPlan, PlanContext, useVersionedQuery } from './plan-context.js';
import { PlanRoutes } from './routes.js';
import { TopBar } from './top-bar.js';

export function PlanShell({ id }: { id: string }): ReactNode {
  const query = useVersionedQuery(Catalog, { plan: id });
  if (query.error instanceof ApiError && ['NOT_FOUND', 'FORBIDDEN'].includes(query.error.code)) {
    return (
      <main className="centered">
        <Empty icon={Lock} title="This plan is not open to you">
          <p>{query.error.message}</p>
          <Link href="~/">See your plans</Link>
        </Empty>
      </main>
    );
  }
  return <Loaded query={query}>{({ plan }) => <LoadedPlan latest={plan} />}</Loaded>;
}

function LoadedPlan({ latest }: { latest: Catalog }): ReactNode {
  const [loadedVersion] = useState(latest.version);
  useLiveUpdates(latest.id, loadedVersion);
  const [location] = useLocation();
  const [chosen, replay] = useState<number>();
  const settled = useSettled(chosen, 120);
  const replayed = chosen && (settled ?? chosen);
  const past = useVersionedQuery(Catalog, { plan: latest.id, version: replayed }, replayed !== undefined).data?.plan;
  const plan = useMemo(
    (): OpenPlan => ({
      ...((replayed && past) || latest),
      outbox: outboxOf(latest.id),
      replayed,
      replay,
      latestVersion: latest.version,
      may: (permission) => replayed === undefined && latest.myPermissions.includes(permission),
    }),
    [latest, past, replayed],
  );

  return (
    <PlanContext value={plan}>
      <PresenceProvider>
        <title>{`${plan.name ?? plan.id} · Satrn`}</title>
        <TopBar />
        <ConnectionBanner />
        <div className="shell">
          <Navigation />
          <main>
            <Boundary key={location.split('/')[1]}>
              <PlanRoutes />
            </Boundary>
          </main>
        </div>
        {chosen !== undefined && <ReplayBar version={chosen} />}
        <ConflictDialog />
      </PresenceProvider>
    </PlanContext>
  );
}
