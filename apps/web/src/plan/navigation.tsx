import {
  ChartGantt,
  FolderInput,
  GitBranch,
  Inbox,
  type LucideIcon,
  ScrollText,
  Settings,
  Sparkles,
} from 'lucide-react';
import type { ReactNode } from 'react';
import { Link, useLocation } from 'wouter';
import { SHELVES } from '../models/shelves.js';
import type { Shelf } from './catalog.js';
import { usePlan } from './plan-context.js';

type Page = [path: string, title: string, icon: LucideIcon];

const shelf = (key: Shelf): Page => [key, SHELVES[key].title, SHELVES[key].icon];

const GROUPS: Record<string, Page[]> = {
  Schedule: [
    ['timeline', 'Timeline', ChartGantt],
    ['requests', 'Requests', Inbox],
    ['optimize', 'Optimize', Sparkles],
  ],
  Models: [shelf('sequences'), shelf('activities')],
  Vehicle: [shelf('equipment'), shelf('resources'), shelf('events')],
  Plan: [
    ['history', 'History', ScrollText],
    ['branches', 'Branches', GitBranch],
    ['files', 'Files', FolderInput],
    ['settings', 'Settings', Settings],
  ],
};

export function Navigation(): ReactNode {
  const current = useLocation()[0].split('/')[1];
  const seesAll = usePlan().myPermissions.includes('READ_EVERYTHING');
  return (
    <nav className="navigation" aria-label="Pages of the plan">
      {Object.entries(GROUPS).map(([group, pages]) => (
        <div key={group} role="group" aria-label={group}>
          <p className="eyebrow" aria-hidden>
            {group}
          </p>
          {pages
            .filter(([path]) => seesAll || path !== 'optimize')
            .map(([path, title, Icon]) => (
              <Link key={path} href={`/${path}`} title={title} aria-current={path === current ? 'page' : undefined}>
                <Icon aria-hidden /> <span>{title}</span>
              </Link>
            ))}
        </div>
      ))}
    </nav>
  );
}
