/** Wakes one waiter. A call to `open` while nobody waits is remembered, so none is missed between two waits. */
export class Latch {
  private opened = false;
  private wake: (() => void) | undefined;

  readonly open = (): void => {
    this.opened = true;
    this.wake?.();
  };

  /** Also returns when the signal aborts. */
  async wait(signal: AbortSignal): Promise<void> {
    if (!this.opened && !signal.aborted) {
      signal.addEventListener('abort', this.open);
      await new Promise<void>((resolve) => (this.wake = resolve));
      signal.removeEventListener('abort', this.open);
    }
    this.opened = false;
    this.wake = undefined;
  }
}
