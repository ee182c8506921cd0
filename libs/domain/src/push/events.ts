import { declareIntent } from '../plan/commands.js';
import { type EventRules, toNone } from '../plan/event.js';

export interface PushEvents {
  /** Begins the events that a push amounted to. `baseVersion` is the version that the files were pulled at. */
  DocumentPushed: { files: string[]; baseVersion?: number; forced?: true };
}

export const pushRules: EventRules<PushEvents> = {
  DocumentPushed: { evolve: (state) => declareIntent(state, 'push'), disclose: toNone },
};
