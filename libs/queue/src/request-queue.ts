/**
 * Asks a scheduler to decide whatever waits in a plan. It resolves with a version at which nothing was waiting, or with
 * nothing if the scheduler stopped short of that. It never rejects.
 */
export type Look = (plan: string) => Promise<number | undefined>;

/**
 * How a scheduler learns of work. The store is the truth, and a message is only a call to look: so messages may be
 * repeated or out of order, and a periodic sweep of the store makes up for any that are lost.
 */
export interface RequestQueue {
  /** False while calls cannot arrive. */
  readonly live: boolean;
  /** Whether a plan is this scheduler's to work on. Two schedulers may briefly both say yes, which is harmless. */
  owns(plan: string): boolean;
  start(look: Look): void;
  close(): Promise<void>;
}
