import { freeName } from '../ui/words.js';

/** An id that reads well in an address and on a command line. */
export function planIdFor(name: string, taken: readonly string[]): string {
  const letters = name.normalize('NFKD').replace(/\p{M}/gu, '').toLowerCase();
  return freeName(
    letters
      .replace(/[^a-z0-9]+/g, '-')
      .slice(0, 48)
      .replace(/^-|-$/g, '') || 'plan',
    taken,
  );
}

/** From anywhere in the app. */
export const planPath = (id: string, page = ''): string => `~/plans/${encodeURIComponent(id)}${page}`;
