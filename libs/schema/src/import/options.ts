import type { DateOrder } from '../values/instant.js';

/** `csv` has any delimiter, and `report` is the columns of text that GMAT and STK write. */
export type Form = 'csv' | 'xlsx' | 'ics' | 'report' | 'aerie';

/**
 * What a file may leave open. Each option is the flag of `satrn import` with the same name, and a fault that one
 * would settle names that flag. A column is given by its header, or by its number from 1.
 */
export interface TableOptions {
  form?: Form;
  /** Of a workbook: its name, or its number from 1. */
  sheet?: string;
  /** Of the times that state none. By default they are taken to be in UTC. */
  timeZone?: string;
  dateOrder?: DateOrder;
  decimal?: 'point' | 'comma';
  /** What a time that is a bare number counts. */
  numericTime?: 'spreadsheet' | 'unix' | 'mjd' | 'jd';
  /** Of durations that are bare numbers: `s`, `m`, `h` or `d`. */
  durationUnit?: string;
  /** What becomes of fractions of a second: `inward` never lengthens an interval, and `outward` never shortens one. */
  round?: 'nearest' | 'inward' | 'outward';
  startColumn?: string;
  endColumn?: string;
  durationColumn?: string;
  /** Only the rows that have this value in this column. Values for one column are alternatives. */
  where?: readonly { column: string; value: string }[];
}

export interface IntervalOptions extends TableOptions {
  /** Only the intervals that reach past this instant. */
  from?: string;
  /** Only those that start before this one. A calendar that recurs for ever needs it. */
  until?: string;
  /** A column for each of whose values there is a name of its own: `pass-GSFC` for `pass`, or for `pass-{}`. */
  split?: string;
  /** Joins intervals that touch or overlap. */
  merge?: boolean;
}

/** What the intervals become. Outside them, a condition is in its `default` state, and a resource has that capacity. */
export type ImportTarget =
  | { kind: 'event'; name: string }
  | { kind: 'condition'; name: string; state?: string; stateColumn?: string; default?: string }
  | { kind: 'resource'; name: string; capacity?: string; capacityColumn?: string; default?: string };
