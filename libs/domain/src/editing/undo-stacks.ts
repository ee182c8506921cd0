import type { ElementStep } from '../elements/events.js';
import { declareIntent } from '../plan/commands.js';
import { type EventRules, type Stamp, toAll } from '../plan/event.js';
import type { PlanState } from '../plan/state.js';
import type { Table } from '../plan/table.js';

/** How many of a person's latest changes they can undo. */
const UNDO_DEPTH = 100;

/** The edits of one command. */
export interface UndoEntry {
  /** The version of the command's first event. */
  change: number;
  steps: readonly (ElementStep & { version: number })[];
}

export type Direction = 'undo' | 'redo';
export type UndoStacks = Readonly<Record<Direction, readonly UndoEntry[]>>;

export interface UndoState {
  /** By person, with the latest entry last. */
  undoStacks: Table<string, UndoStacks>;
}

/** The edits that reverse the change follow in the same command. There are none if it was `skipped`. */
interface Reversed {
  change: number;
  skipped?: true;
}

export interface UndoEvents {
  ChangeUndone: Reversed;
  ChangeRedone: Reversed;
}

export function undoStacksOf(state: UndoState, user: string): UndoStacks {
  return state.undoStacks.get(user) ?? { undo: [], redo: [] };
}

function pop(state: PlanState, direction: Direction, { actor }: Stamp): void {
  const stacks = undoStacksOf(state, actor);
  state.undoStacks.set(actor, { ...stacks, [direction]: stacks[direction].slice(0, -1) });
  declareIntent(state, direction);
}

export const undoRules: EventRules<UndoEvents> = {
  ChangeUndone: { evolve: (state, _, stamp) => pop(state, 'undo', stamp), disclose: toAll },
  ChangeRedone: { evolve: (state, _, stamp) => pop(state, 'redo', stamp), disclose: toAll },
};

/** Undoing is itself a list of edits, and redoing is undoing those. */
export function noteEdit(state: PlanState, step: ElementStep, { actor, version }: Stamp): void {
  const { change } = state;
  if (!change || change.intent === 'push' || change.intent === 'other' || change.first === 1) return;
  if (step.verb === 'changed' && step.data.follows) return;
  const stacks = undoStacksOf(state, actor);
  const direction = change.intent === 'undo' ? 'redo' : 'undo';
  const stack = stacks[direction];
  const open = stack.at(-1)?.change === change.first ? stack.at(-1) : undefined;
  const entry = { change: change.first, steps: [...(open?.steps ?? []), { ...step, version }] };
  state.undoStacks.set(actor, {
    undo: stacks.undo,
    redo: change.intent === 'edit' ? [] : stacks.redo,
    [direction]: open ? stack.with(-1, entry) : [...stack.slice(1 - UNDO_DEPTH), entry],
  });
}
