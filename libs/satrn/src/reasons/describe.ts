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
  const subjects = new Map<unknown, Map<string, Rule[]>>();
  for (const rule of rules) {
    const { topic } = rule;
    const stance = topic.kind === 'condition' ? `${topic.stance.kind}${topic.stance.state}` : '';
    const key = `${topic.kind}${stance}${'window' in topic ? topic.window : ''}${JSON.stringify(withinOf(topic))}`;
    const groups = ensure(subjects, subjectOf(topic), () => new Map<string, Rule[]>());
    ensure(groups, key, () => []).push(rule);
  }
  const groups = [...subjects.values()].flatMap((each) => [...each.values()]);
  for (const group of groups) group.sort((a, b) => a.serial - b.serial);
  const placeOf = ([first]: Rule[]): number => ORDER.indexOf(first.topic.kind);
  return groups.sort((a, b) => placeOf(a) - placeOf(b) || a[0].serial - b[0].serial);
}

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
  for (
    let site: Site | null = OF_A_TASK.includes(topic.kind) ? topic.site.parent : topic.site;
    site;
    site = site.parent
  ) {
    within.unshift(site.model.name);
  }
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
  const requests = distinct((holders ?? []).map(({ request }) => request)).filter((request) => request !== '');
  const reason: Reason = { code, message, about: distinct([...about, ...requests]) };
  if (within.length > 0) reason.within = within;
  if (element !== undefined) reason.element = element;
  if (requests.length > 0) reason.requests = requests;
  if (start !== undefined && end !== undefined) {
    reason.start = ledger.instantOf(start);
    reason.end = ledger.instantOf(end);
  }
  return reason;
}
