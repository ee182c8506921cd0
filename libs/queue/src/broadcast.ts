/** Passes messages to the other API replicas. Nothing is stored and a message may be lost, so send state, and resend. */
export interface Broadcast {
  /** False while messages cannot arrive. */
  readonly live: boolean;
  /** The message must survive JSON. It does not come back to this replica. */
  publish(message: unknown): void;
  /** The listener must check what it is given. Returns the way to stop. */
  listen(listener: (message: unknown) => void): () => void;
  close(): Promise<void>;
}

/** For an API that has no replicas. */
export const SOLITUDE: Broadcast = {
  live: true,
  publish: () => undefined,
  listen: () => () => undefined,
  close: () => Promise.resolve(),
};
