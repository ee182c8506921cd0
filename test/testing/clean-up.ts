import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

/** Registers clean-ups that run after each test, the latest first. */
export function useCleanUp() {
  const steps: (() => unknown)[] = [];
  afterEach(async () => {
    for (const step of steps.splice(0).reverse()) await step();
  });
  const later = (step: () => unknown) => void steps.push(step);
  const temporaryFolder = () => {
    const folder = mkdtempSync(join(tmpdir(), 'satrn-'));
    later(() => rmSync(folder, { recursive: true, force: true }));
    return folder;
  };
  return { later, temporaryFolder };
}
