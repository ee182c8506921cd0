import { branch, merge } from '../branches/jobs.js';
import { pin, repair, reschedule, withdraw } from '../changes/jobs.js';
import { dryRun, explain } from '../explain/jobs.js';
import { auditPlan, restore, saveSnapshots } from '../history/jobs.js';
import { readTable } from '../imports/jobs.js';

/** A job is given its plan's `Bench` and an input. Both its input and its output must survive `structuredClone`. */
export const JOBS = {
  withdraw,
  reschedule,
  pin,
  repair,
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
