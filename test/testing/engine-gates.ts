import { mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { until } from './until.js';

/** The test's side of `engine-faults.js`. */
export class EngineGates {
  private readonly folder = mkdtempSync(join(tmpdir(), 'satrn-gates-'));
  readonly env = {
    ENGINE_GATES: this.folder,
    NODE_OPTIONS: `--import ${new URL('engine-faults.js', import.meta.url)}`,
  };

  /** Waits until this many processes have begun to solve a held request, and returns their ids. */
  solvers(request: string, count = 1) {
    return until(() => {
      const files = readdirSync(this.folder).filter((file) => file.startsWith(`${request}.`));
      const pids = files.map((file) => Number(file.slice(request.length + 1))).filter(Boolean);
      return pids.length >= count ? pids : undefined;
    }, 120);
  }

  open(request: string) {
    writeFileSync(join(this.folder, `${request}.open`), '');
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
