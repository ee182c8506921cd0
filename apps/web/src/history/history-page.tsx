import { type ReactNode, useState } from 'react';
import { usePlan } from '../plan/plan-context.js';
import { PageHeader } from '../ui/page.js';
import { Segmented } from '../ui/segmented.js';
import { Audit } from './audit.js';
import { Comparison } from './comparison.js';
import { EventList } from './event-list.js';

const TABS = [
  ['events', 'Who did what'],
  ['compare', 'Compare'],
  ['audit', 'Audit'],
] as const;

export function HistoryPage(): ReactNode {
  const { myPermissions, replayed } = usePlan();
  const [tab, setTab] = useState<(typeof TABS)[number][0]>('events');
  const [from, setFrom] = useState<number>();
  const compare = (version: number): void => {
    setFrom(version);
    setTab('compare');
  };
  return (
    <>
      <PageHeader
        title="History"
        about="Every change is an event that is kept for ever. Replay one to see the models and the timeline as they were."
      />
      <div className="toolbar">
        <Segmented
          label="Show"
          options={myPermissions.includes('READ_EVERYTHING') ? TABS : TABS.slice(0, 2)}
          value={tab}
          onChange={setTab}
        />
      </div>
      <div className="scroll stack">
        {tab === 'events' && <EventList onCompare={compare} />}
        {tab === 'compare' && <Comparison from={from ?? replayed ?? 1} />}
        {tab === 'audit' && <Audit />}
      </div>
    </>
  );
}
