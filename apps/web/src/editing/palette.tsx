import { useDraggable } from '@dnd-kit/core';
import type { LucideIcon } from 'lucide-react';
import { type ReactNode, useId, useState } from 'react';
import { matches, Search } from '../ui/search.js';
import type { Dragged } from './drag-area.js';
import './editing.css';

const MOST_OFFERED = 60;

export interface Offer<Payload> extends Dragged<Payload> {
  icon: LucideIcon;
}

interface Props<Payload> {
  groups: Record<string, Offer<Payload>[]>;
  onPick: (payload: Payload) => void;
}

/** The things that an editor can add. Each can be dragged in, clicked, or chosen by keyboard. */
export function Palette<Payload>({ groups, onPick }: Props<Payload>): ReactNode {
  const [search, setSearch] = useState('');
  return (
    <section className="palette" aria-label="Things to add">
      <Search label="Find things to add" value={search} onChange={setSearch} />
      <div className="offers">
        {Object.entries(groups).map(([title, offers]) => {
          const found = offers.filter(({ label }) => matches(label, search));
          if (found.length === 0) return null;
          return (
            <div key={title} role="group" aria-label={title}>
              <p className="eyebrow" aria-hidden>
                {title}
              </p>
              {found.slice(0, MOST_OFFERED).map((offer) => (
                <Offered key={offer.label} offer={offer} onPick={onPick} />
              ))}
              {found.length > MOST_OFFERED && <small>Search to find the other {found.length - MOST_OFFERED}.</small>}
            </div>
          );
        })}
      </div>
    </section>
  );
}

function Offered<Payload>({ offer, onPick }: { offer: Offer<Payload>; onPick: (payload: Payload) => void }): ReactNode {
  const { setNodeRef, listeners } = useDraggable({ id: useId(), data: offer });
  return (
    <button
      type="button"
      ref={setNodeRef}
      {...listeners}
      aria-label={`Add ${offer.label}`}
      title={offer.label}
      onClick={() => onPick(offer.payload)}
    >
      <offer.icon aria-hidden /> <span className="clip">{offer.label}</span>
    </button>
  );
}
