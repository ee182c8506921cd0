import { ChevronLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { Button } from './button.js';

interface PageInfo {
  hasNextPage: boolean;
  endCursor: string | null;
}

/** The cursor of the page to fetch, and the buttons that turn pages. A new `filter` starts at the first page. */
export function usePages(filter: string): [string | null, (info: PageInfo) => ReactNode] {
  const [turned, setTurned] = useState({ filter, cursors: [] as (string | null)[] });
  const cursors = turned.filter === filter ? turned.cursors : [];
  const pager = ({ hasNextPage, endCursor }: PageInfo): ReactNode =>
    (hasNextPage || cursors.length > 0) && (
      <div className="row pager">
        <Button
          icon={ChevronLeft}
          disabled={cursors.length === 0}
          onClick={() => setTurned({ filter, cursors: cursors.slice(0, -1) })}
        >
          Previous
        </Button>
        <span className="muted">Page {cursors.length + 1}</span>
        <Button
          icon={ChevronRight}
          disabled={!hasNextPage}
          onClick={() => setTurned({ filter, cursors: [...cursors, endCursor] })}
        >
          Next
        </Button>
      </div>
    );
  return [cursors.at(-1) ?? null, pager];
}
