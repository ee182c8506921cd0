const QUIET_MS = 400;
const REDRAW_MS = 100;
const WIDTH = 24;

/** A bar on standard error. It shows only at a terminal, and only once the work has proved to be long. */
export class Progress {
  private nextDraw = performance.now() + QUIET_MS;
  private shown = false;

  constructor(
    private readonly total: number,
    private readonly noun: string,
    private readonly stream: Pick<NodeJS.WriteStream, 'isTTY' | 'write'> = process.stderr,
  ) {}

  update(done: number): void {
    if (!this.stream.isTTY || performance.now() < this.nextDraw) return;
    this.nextDraw = performance.now() + REDRAW_MS;
    this.shown = true;
    const filled = Math.round(WIDTH * Math.min(1, done / Math.max(1, this.total)));
    this.stream.write(`\r${'█'.repeat(filled)}${'░'.repeat(WIDTH - filled)} ${done}/${this.total} ${this.noun}\x1b[K`);
  }

  finish(): void {
    if (this.shown) this.stream.write('\r\x1b[K');
  }
}
