/** Advice as `satrn explain --json` spells it: a result of a timeline file, with more keys. */
import type { PassedOver } from '#satrn';
import {
  formatAmount,
  formatDuration,
  formatInstant,
  type OccurrenceJson,
  occurrenceToJson,
  type ReasonJson,
  reasonToJson,
  type ResultJson,
  resultToJson,
} from '#schema';
import type { Advice, FullFix } from './advise.js';

/** Each kind has the further keys of its type in the engine. */
export interface FixJson {
  kind: FullFix['kind'];
  message: string;
  least: boolean;
  placement: OccurrenceJson;
}

export type AdviceJson = ResultJson & {
  fixes: FixJson[];
  delays: { task: string; start: string; reasons: ReasonJson[] }[];
  passedOver: (Omit<PassedOver, 'reasons'> & { reasons: ReasonJson[] })[];
};

export function adviceToJson(advice: Advice): AdviceJson {
  const result = resultToJson({ ...advice, effort: undefined });
  if (advice.status !== 'scheduled')
    return { ...result, fixes: advice.fixes.map(fixToJson), delays: [], passedOver: [] };
  return {
    ...result,
    fixes: [],
    delays: advice.delays.map(({ task, start, reasons }) => ({
      task,
      start: formatInstant(start),
      reasons: reasons.map(reasonToJson),
    })),
    passedOver: advice.passedOver.map((each) => ({ ...each, reasons: each.reasons.map(reasonToJson) })),
  };
}

function fixToJson(fix: FullFix): FixJson {
  const { kind, message, least, placement } = fix;
  return { kind, message, least, ...detailsOf(fix), placement: occurrenceToJson(placement) };
}

function detailsOf(fix: FullFix): object {
  switch (fix.kind) {
    case 'window': {
      const window = { start: formatInstant(fix.window.start), end: formatInstant(fix.window.end) };
      return { window, by: formatDuration(fix.by), sequenceWindow: fix.sequenceWindow };
    }
    case 'capacity':
      return { of: fix.of, name: fix.name, extra: formatAmount(fix.extra) };
    case 'relation':
      return { within: fix.within, scenario: fix.scenario, position: fix.position };
    case 'withdrawal':
      return { requests: fix.requests, dependents: fix.dependents };
  }
}
