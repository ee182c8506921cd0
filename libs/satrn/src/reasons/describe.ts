import type { Interval, Reason, Request } from '#schema';
import type { Alternative } from '../compile/request.js';
import type { Site } from '../compile/site.js';
import type { Rule } from '../core/explanation.js';
import { ensure, type Ledger } from '../ledger/ledger.js';
import type { Span } from '../ledger/spans.js';
import { capacityReason, conditionReason, type RuleOf, stockReason } from './resources.js';
import { ruleReason, windowReason } from './rules.js';
import type { Bounds, Topic } from './topics.js';
import { distinct, list, Words } from './words.js';

/** The rules that cannot hold together in one window and scenario of a request. */
export interface Refutation extends Alternative {
  readonly rules: readonly Rule[];
}

/** A reason in the making. Its times count from the plan's start. */
export interface Draft extends Partial<Interval> {
  code: string;
  message: string;
  about: string[];
  element?: string;
  /** The bookings that stand in the way. */
  holders?: readonly Span[];
}

/** What ran short comes first, and the window, which a planner knows already, last. */
const ORDER: readonly Topic['kind'][] = [
  'window-full',
  'capacity',
  'condition',
  'stock',
  'avoided',
  'instance',
  'performance-separation',
  'performance-duration',
  'performance-windows',
  'relation',
  'repeat',
  'length',
  'empty',
  'options',
  'scenarios',
  'pin',
  'window',
];
const OF_THE_MODEL: readonly Topic['kind'][] = [
  'relation',
  'repeat',
  'length',
  'performance-duration',
  'options',
  'scenarios',
];
const OF_A_TASK: readonly Topic['kind'][] = [
  'capacity',
  'condition',
  'stock',
  'avoided',
  'length',
  'options',
  'window',
  'pin',
];

/** All the users of a store that runs out in a year may be thousands, and every rejection would list them again. */
const MOST_NAMED = 100;

export function describe(ledger: Ledger, request: Request, refutations: readonly Refutation[]): Reason[] {
  const words = new Words(ledger);
  if (refutations.length === 1) return reasonsOf(words, request, refutations[0]);
  const merged = new Map<string, { reason: Reason; labels: string[] }>();
  for (const refutation of refutations) {
    const { bounds, scenario } = refutation;
    const label = [
      ...(bounds.window === undefined ? [] : [`window ${bounds.window + 1}`]),
      ...(scenario?.name === undefined ? [] : [`scenario ${scenario.name}`]),
    ].join(', ');
    for (const reason of reasonsOf(words, request, refutation)) {
      ensure(merged, `${reason.within?.length} ${reason.message}`, () => ({ reason, labels: [] })).labels.push(label);
    }
  }
  return [...merged.values()].map(({ reason, labels }) =>
    labels.length >= refutations.length
      ? reason
      : { ...reason, message: `in ${list(distinct(labels))}: ${reason.message}` },
  );
}

/** Every earlier request that stands in the way, however many there are. */
export function blamedBy(ledger: Ledger, refutations: readonly Refutation[]): string[] {
  const words = new Words(ledger);
  const drafts = refutations.flatMap(({ rules, bounds }) =>
    groupsOf(rules).map((group) => draftOf(words, group, bounds)),
  );
  return requestsOf(
    drafts.flatMap((draft) => draft?.holders ?? []),
    Infinity,
  );
}

function requestsOf(holders: readonly Span[], most: number): string[] {
  const requests = new Set<string>();
  for (let i = 0; i < holders.length && requests.size < most; i++) {
    if (holders[i].request !== '') requests.add(holders[i].request);
  }
  return [...requests];
}

function reasonsOf(words: Words, request: Request, { rules, bounds }: Refutation): Reason[] {
  const reasons: Reason[] = [];
  for (const group of groupsOf(rules)) {
    const draft = draftOf(words, group, bounds);
    if (draft !== null) reasons.push(finish(words.ledger, draft, withinOf(group[0].topic)));
  }
  const ofTheModel = ({ topic }: Rule): boolean =>
    OF_THE_MODEL.includes(topic.kind) &&
    !(topic.kind === 'relation' && topic.relation.items.some((item) => item.existing));
  if (reasons.length === 0 || rules.every(ofTheModel)) {
    const { name } = request.model;
    const message = rules.every(ofTheModel)
      ? `${name} contradicts itself, so it fits no timeline`
      : `the durations and options of ${name} do not allow it`;
    reasons.unshift({ code: 'contradiction', message, about: [name] });
  }
  return reasons;
}

/** Rules that one sentence can speak for: those about one subject, in the same sequences. */
function groupsOf(rules: readonly Rule[]): Rule[][] {
  const groups: Rule[][] = [];
  const bySubject = new Map<unknown, Rule[][]>();
  for (const rule of rules.toSorted((a, b) => a.serial - b.serial)) {
    const subject = subjectOf(rule.topic);
    const known = bySubject.get(subject);
    const group = known?.find(([first]) => alike(first.topic, rule.topic));
    if (group !== undefined) {
      group.push(rule);
      continue;
    }
    groups.push([rule]);
    bySubject.set(subject, [...(known ?? []), groups[groups.length - 1]]);
  }
  return groups.sort((a, b) => ORDER.indexOf(a[0].topic.kind) - ORDER.indexOf(b[0].topic.kind));
}

function alike(a: Topic, b: Topic): boolean {
  if (a.kind !== b.kind) return false;
  if (a.kind === 'condition' && b.kind === 'condition') {
    if (a.stance.kind !== b.stance.kind || a.stance.state !== b.stance.state) return false;
  }
  if (a.kind === 'window-full' && b.kind === 'window-full' && a.window !== b.window) return false;
  let [x, y] = [innermostOf(a), innermostOf(b)];
  while (x !== y && x !== null && y !== null && x.model === y.model) [x, y] = [x.parent, y.parent];
  return x === y;
}

const innermostOf = ({ kind, site }: Topic): Site | null => (OF_A_TASK.includes(kind) ? site.parent : site);

function subjectOf(topic: Topic): unknown {
  switch (topic.kind) {
    case 'capacity':
      return topic.capacity;
    case 'condition':
      return topic.states;
    case 'stock':
      return topic.level;
    case 'relation':
      return topic.relation;
    case 'repeat':
    case 'instance':
      return topic.item;
    case 'pin':
      return topic.pin.purpose ?? topic.pin;
    case 'options':
      return topic.name;
    case 'window':
      return null;
    default:
      return topic.site.model;
  }
}

/** The sequences around the rule. That of a task's or a performance's own rule is the one that has it as an item. */
export function withinOf(topic: Topic): string[] {
  const within: string[] = [];
  for (let site = innermostOf(topic); site !== null; site = site.parent) within.unshift(site.model.name);
  return within;
}

function draftOf(words: Words, group: readonly Rule[], bounds: Bounds): Draft | null {
  switch (group[0].topic.kind) {
    case 'capacity':
      return capacityReason(words, group as RuleOf<'capacity'>[], bounds);
    case 'condition':
      return conditionReason(words, group as RuleOf<'condition'>[], bounds);
    case 'stock':
      return stockReason(words, group as RuleOf<'stock'>[]);
    case 'window':
      return windowReason(words, group, bounds);
    default:
      return ruleReason(words, group, bounds);
  }
}

function finish(
  ledger: Ledger,
  { code, message, about, element, holders, start, end }: Draft,
  within: string[],
): Reason {
  const requests = holders === undefined ? [] : requestsOf(holders, MOST_NAMED);
  const reason: Reason = { code, message, about: distinct(requests.length > 0 ? about.concat(requests) : about) };
  if (within.length > 0) reason.within = within;
  if (element !== undefined) reason.element = element;
  if (requests.length > 0) reason.requests = requests;
  if (start !== undefined && end !== undefined) {
    reason.start = ledger.instantOf(start);
    reason.end = ledger.instantOf(end);
  }
  return reason;
}
