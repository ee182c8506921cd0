import { useEffect } from 'react';
import type { Reason } from './request.js';

/** Tells the page of the reasons, for as long as they are on show. */
export function useBlame(reasons: Reason[] | undefined, onReasons: ((reasons: Reason[]) => void) | undefined): void {
  useEffect(() => {
    onReasons?.(reasons ?? []);
    return () => onReasons?.([]);
  }, [reasons, onReasons]);
}
