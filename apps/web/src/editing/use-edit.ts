import { createContext, use } from 'react';
import { usePlan } from '../plan/plan-context.js';
import type { Edit } from './outbox.js';

export type Editor = (...edits: Edit[]) => Promise<void>;

/** What an editor shows of one model. */
export interface Shown {
  version: number;
  editable: boolean;
}

export const ShownContext = createContext<Shown | undefined>(undefined);

export function useSeenVersion(): number {
  const { version } = usePlan();
  return use(ShownContext)?.version ?? version;
}

/**
 * Edits against the version that is on the screen in this render. Hand it to a dialog as it opens, and whatever others
 * change while that is open counts as unseen.
 */
export function useEdit(): Editor {
  const { outbox } = usePlan();
  const seen = useSeenVersion();
  return (...edits) => outbox.edit(seen, edits);
}

export const useEditable = (): boolean => use(ShownContext)?.editable ?? false;

/** What every dialog that edits is given. */
export interface EditingProps {
  edit: Editor;
  onClose: () => void;
}

/** Moves a part one place up or down among its siblings. There is no such move past either end. */
export function shifted(
  siblings: readonly { id: string }[],
  id: string,
  by: -1 | 1,
): { id: string; beforeId?: string } | undefined {
  const index = siblings.findIndex((sibling) => sibling.id === id) + by;
  if (index < 0 || index >= siblings.length) return undefined;
  return { id, beforeId: siblings.at(by < 0 ? index : index + 1)?.id };
}
