import { branch, merge } from '../branches/jobs.js';
import { pin, repair, reschedule, survey, withdraw } from '../changes/jobs.js';
import { dryRun, explain } from '../explain/jobs.js';
import { auditPlan, restore, saveSnapshots } from '../history/jobs.js';
import { readTable } from '../imports/jobs.js';
import { modeImpact } from '../modes/jobs.js';

/** A job is given its plan's `Bench` and an input. Both its input and its output must survive `structuredClone`. */
export const JOBS = {
  withdraw,
  reschedule,
  pin,
  repair,
  survey,
  modeImpact,
  branch,
  merge,
  auditPlan,
  restore,
  saveSnapshots,
  dryRun,
  explain,
  readTable,
};

export type Jobs = typeof JOBS;
