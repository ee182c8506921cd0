import { MessageSquare } from 'lucide-react';
import { createContext, type ReactNode, use } from 'react';
import { type Fault, faultText } from '../api/refusal.js';
import type { Reason } from '../requests/request.js';
import { People } from '../together/people.js';
import type { Thread } from '../together/threads.js';
import { Badge } from '../ui/states.js';
import { counted } from '../ui/words.js';

/** What every part of the open model's editor shares. */
export interface Workbench {
  selected: string | undefined;
  select: (element: string | undefined) => void;
  faults: Fault[];
  threads: Thread[];
  /** Why the request in the side panel does not fit. */
  reasons: Reason[];
}

export const WorkbenchContext = createContext<Workbench | undefined>(undefined);

export const useWorkbench = (): Workbench => use(WorkbenchContext) as Workbench;

export function useFaults(element: string): string[] {
  return [
    ...new Set(
      useWorkbench()
        .faults.filter((fault) => fault.element === element)
        .map(faultText),
    ),
  ];
}

export function Faults({ of }: { of: string }): ReactNode {
  return useFaults(of).map((text) => (
    <small key={text} className="problem fault">
      {text}
    </small>
  ));
}

/** Who is at an element, and whether it is being discussed. */
export function Company({ at }: { at: string }): ReactNode {
  const open = useWorkbench().threads.filter(({ element, resolved }) => element === at && !resolved).length;
  return (
    <>
      {open > 0 && (
        <Badge tone="info" title={counted(open, 'open thread')}>
          <MessageSquare aria-hidden /> {open}
        </Badge>
      )}
      <People at={at} />
    </>
  );
}
