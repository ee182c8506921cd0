import type { Envelope } from './event.js';
import type { Table } from './table.js';

/** How many of a plan's latest commands are known again by their ids. */
export const REMEMBERED_COMMANDS = 100_000;

/** The versions of a command's first and last events. */
export interface Receipt {
  first: number;
  last: number;
}

/** Only an `edit`, or the undoing or redoing of one, goes on its author's undo stacks. */
export type Intent = 'edit' | 'undo' | 'redo' | 'push' | 'other';

export interface CommandsState {
  /** The command of the latest event. An event that begins a command may say what the rest are for. */
  change: { key: string; first: number; intent: Intent } | undefined;
  receipts: Table<string, Receipt>;
  receiptRing: Table<number, { key: string; first: number }>;
  commandCount: number;
  /** Commands up to this version have no receipt any more. */
  forgottenVersion: number;
}

type CommandName = Pick<Envelope, 'actor' | 'commandId'>;

/** Ids are chosen by clients, so each person has their own. */
const keyOf = ({ actor, commandId }: CommandName): string => `${actor.length}:${actor}${commandId}`;

export function receiptOf(state: CommandsState, command: CommandName): Receipt | undefined {
  return state.receipts.get(keyOf(command));
}

export function noteCommand(state: CommandsState, event: Envelope): void {
  const key = keyOf(event);
  if (state.change?.key !== key) {
    state.change = { key, first: event.version, intent: 'edit' };
    const slot = state.commandCount++ % REMEMBERED_COMMANDS;
    const oldest = state.receiptRing.get(slot);
    if (oldest) state.forgottenVersion = oldest.first;
    // The scheduler records many decisions under the id of one command.
    if (oldest && state.receipts.get(oldest.key)?.first === oldest.first) state.receipts.delete(oldest.key);
    state.receiptRing.set(slot, { key, first: event.version });
  }
  state.receipts.set(key, { first: state.change.first, last: event.version });
}

export function declareIntent(state: CommandsState, intent: Intent): void {
  state.change &&= { ...state.change, intent };
}
