/** A timeline as a file spells it. */
import { FORMAT_VERSION } from './format/file.js';
import type { Instant, Interval } from './plan.js';
import type { Occurrence, Reason, Result } from './timeline.js';
import { formatInstant } from './values/instant.js';

export interface IntervalJson {
  start: string;
  end: string;
}

interface OccurrenceBaseJson extends IntervalJson {
  id: string;
  boundTo?: Record<string, string>;
}

export interface TaskJson extends OccurrenceBaseJson {
  activity: string;
  choices: number[];
  fragments?: IntervalJson[];
}

export interface PerformanceJson extends OccurrenceBaseJson {
  sequence: string;
  scenario?: string;
  window?: number;
  items: Record<string, OccurrenceJson[]>;
}

export type OccurrenceJson = TaskJson | PerformanceJson;

export type ReasonJson = Omit<Reason, 'start' | 'end'> & Partial<IntervalJson>;

export type ResultJson = { request: string; effort?: number; milliseconds?: number } & (
  { status: 'scheduled'; placement: OccurrenceJson } | { status: 'rejected' | 'undecided'; reasons: ReasonJson[] }
);

export interface TimelineJson {
  satrn: typeof FORMAT_VERSION;
  results: ResultJson[];
}

export function timelineToJson(results: Iterable<Result>): TimelineJson {
  return { satrn: FORMAT_VERSION, results: Array.from(results, resultToJson) };
}

/** Keys come in a fixed order, so equal results are equal byte for byte. */
export function resultToJson(result: Result): ResultJson {
  const { request } = result;
  return result.status === 'scheduled'
    ? { request, status: result.status, placement: occurrenceToJson(result.placement), ...statsOf(result) }
    : {
        request,
        status: result.status,
        reasons: result.reasons.map(reasonToJson),
        ...statsOf(result),
      };
}

/** The inverse of `resultToJson`. It trusts its input; `readTimeline` is for files from elsewhere. */
export function resultFromJson(json: ResultJson): Result {
  const { request } = json;
  return json.status === 'scheduled'
    ? { request, status: json.status, placement: occurrenceFromJson(json.placement), ...statsOf(json) }
    : {
        request,
        status: json.status,
        reasons: json.reasons.map((each) => convertReason(each, instantFromJson)),
        ...statsOf(json),
      };
}

export function reasonToJson(reason: Reason): ReasonJson {
  return convertReason(reason, formatInstant);
}

export function occurrenceToJson(occurrence: Occurrence): OccurrenceJson {
  const { id, model, boundTo } = occurrence;
  const { start, end } = intervalToJson(occurrence);
  let json: OccurrenceJson;
  if (occurrence.kind === 'activity') {
    json = { id, activity: model, start, end, choices: [...occurrence.choices] };
    if (occurrence.fragments?.length) json.fragments = occurrence.fragments.map(intervalToJson);
  } else {
    const items = Object.fromEntries(Array.from(occurrence.items, ([item, all]) => [item, all.map(occurrenceToJson)]));
    json = { id, sequence: model, ...choicesOf(occurrence), start, end, items };
  }
  if (boundTo?.size) json.boundTo = Object.fromEntries(boundTo);
  return json;
}

function occurrenceFromJson(json: OccurrenceJson): Occurrence {
  const { id } = json;
  const { start, end } = intervalFromJson(json);
  let occurrence: Occurrence;
  if ('activity' in json) {
    occurrence = { kind: 'activity', id, model: json.activity, start, end, choices: json.choices };
    if (json.fragments?.length) occurrence.fragments = json.fragments.map(intervalFromJson);
  } else {
    const items = new Map(Object.entries(json.items).map(([item, all]) => [item, all.map(occurrenceFromJson)]));
    occurrence = { kind: 'sequence', id, model: json.sequence, ...choicesOf(json), start, end, items };
  }
  if (json.boundTo) occurrence.boundTo = new Map(Object.entries(json.boundTo));
  return occurrence;
}

type Stats = Pick<Result, 'effort' | 'milliseconds'>;

function statsOf({ effort, milliseconds }: Stats): Stats {
  return { ...(effort !== undefined && { effort }), ...(milliseconds !== undefined && { milliseconds }) };
}

type Choices = Pick<PerformanceJson, 'scenario' | 'window'>;

function choicesOf({ scenario, window }: Choices): Choices {
  return { ...(scenario !== undefined && { scenario }), ...(window !== undefined && { window }) };
}

type ReasonWith<Time> = Omit<Reason, 'start' | 'end'> & { start?: Time; end?: Time };

function convertReason<From, To>(reason: ReasonWith<From>, convert: (time: From) => To): ReasonWith<To> {
  const { code, message, about, start, end, ...rest } = reason;
  // Ids are for editors: the same plan has the same timeline with them and without.
  delete rest.element;
  return {
    code,
    message,
    about,
    ...rest,
    ...(start !== undefined && { start: convert(start) }),
    ...(end !== undefined && { end: convert(end) }),
  };
}

function instantFromJson(text: string): Instant {
  return Date.parse(text) / 1000;
}

function intervalToJson({ start, end }: Interval): IntervalJson {
  return { start: formatInstant(start), end: formatInstant(end) };
}

function intervalFromJson({ start, end }: IntervalJson): Interval {
  return { start: instantFromJson(start), end: instantFromJson(end) };
}
