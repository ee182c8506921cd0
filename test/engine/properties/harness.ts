import { mkdtempSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { Plan } from '#schema';
import { generatePlan } from '../generator/plan.js';
import type { Size } from '../generator/scale.js';
import { load } from '../load.js';
import { shrink } from './shrink.js';

/** A broken property. While a plan is shrunk, it must keep failing with the same `kind`. */
export class Failure extends Error {
  constructor(
    readonly kind: string,
    detail: string,
  ) {
    super(`${kind}: ${detail}`);
  }
}

/** Throws if the property does not hold. `reload` reads the same document again. */
export type Property = (plan: Plan, context: { seed: number; reload: () => Plan }) => void;

const MOST_FAILURES = 5;

/** The seeds to run: `RUNS` of them from `SEED`, where the environment sets those. */
export function seeds(runs: number): number[] {
  const first = Number(process.env.SEED ?? 1);
  return Array.from({ length: Number(process.env.RUNS ?? runs) }, (_, index) => first + index);
}

/** Tries a property on generated plans, and describes each failure, with a file that holds the plan cut down. */
export function failuresOf(size: Size, runs: number, property: Property): string[] {
  const failures: string[] = [];
  for (const seed of seeds(runs)) {
    const document = generatePlan(size, seed);
    const kind = attempt(document, seed, property)?.kind;
    if (kind === undefined) continue;
    const smallest = shrink(document, (candidate) => attempt(candidate, seed, property)?.kind === kind);
    const file = join(mkdtempSync(join(tmpdir(), 'satrn-property-')), `${size}-${seed}.yaml`);
    writeFileSync(file, stringify(smallest));
    failures.push(`SEED=${seed} RUNS=1 ${file}\n${attempt(smallest, seed, property)?.message ?? kind}`);
    if (failures.length === MOST_FAILURES) break;
  }
  return failures;
}

function attempt(document: object, seed: number, property: Property): Failure | undefined {
  const reload = () => load(JSON.stringify(document)).plan;
  const plan = reload();
  if (!plan) return undefined;
  try {
    property(plan, { seed, reload });
    return undefined;
  } catch (error) {
    return error instanceof Failure ? error : new Failure(`crash in ${error.name}`, error.stack);
  }
}
