/** Reasons that a resource gives. Each speaks for all the tasks of one performance that the resource stood in the way of. */
import { formatAmount } from '#schema';
import type { Rule } from '../core/explanation.js';
import { ONE_UNIT } from '../ledger/ledger.js';
import { PER_AMOUNT } from '../ledger/level.js';
import { StepObstacles } from '../ledger/obstacles.js';
import type { Span } from '../ledger/spans.js';
import { tolerates } from '../ledger/states.js';
import type { Draft } from './describe.js';
import type { Bounds, TopicOf } from './topics.js';
import { distinct, list, nameOf, quantity, type Words } from './words.js';

export type RuleOf<Kind extends Rule['topic']['kind']> = Rule & { topic: TopicOf<Kind> };

/** The stretch in which the rules bit, as far as it lies in the request's window. */
export function stretchOf(rules: readonly Rule[], { start, end }: Pick<Bounds, 'start' | 'end'>): [number, number] {
  let [from, to] = [Infinity, -Infinity];
  for (const rule of rules) if (rule.from <= rule.to) [from, to] = [Math.min(from, rule.from), Math.max(to, rule.to)];
  return from < end && to > start ? [Math.max(from, start), Math.min(to, end)] : [start, end];
}

/** "record needs", "a and b need", and for one task how long. */
function subject(words: Words, rules: readonly Rule[]): { names: string[]; who: string; s: string; lasting: string } {
  const names = distinct(rules.map(({ topic }) => nameOf(topic.site)));
  const { model } = rules[0].topic.site;
  const lasting = names.length === 1 && model.kind === 'activity' ? ` for ${words.length(model)}` : '';
  const times = distinct(rules.map(({ topic }) => topic.site)).length;
  const who = names.length === 1 && times > 1 ? `each of ${times} × ${names[0]}` : list(names);
  return { names, who, s: names.length === 1 ? 's' : '', lasting };
}

/**
 * The stretch in which a task had no room, in words and by its end. It takes in the rest of the window if that is too
 * short for the task, and goes unsaid if it is too short itself.
 */
function reach(
  words: Words,
  [{ topic }]: readonly Rule[],
  start: number,
  end: number,
  bounds: Bounds,
): [string, number] {
  const shortest = words.shortest(topic.site);
  const until = end + shortest > bounds.end ? Math.max(end, bounds.end) : end;
  return [until < bounds.end && until - start < shortest ? '' : ` ${words.between(start, until)}`, until];
}

export function capacityReason(words: Words, rules: readonly RuleOf<'capacity'>[], bounds: Bounds): Draft {
  const { capacity } = rules[0].topic;
  const { name, label, greatest } = capacity;
  const { names, who, s, lasting } = subject(words, rules);
  const amounts = distinct(rules.map(({ topic }) => topic.amount));
  const whole = greatest === ONE_UNIT && amounts.every((amount) => (amount ?? ONE_UNIT) === ONE_UNIT);
  const what = whole
    ? name
    : amounts.length === 1 && amounts[0] !== null
      ? `${quantity(amounts[0], label)} of ${name}`
      : `shares of ${name}`;
  const about = [name, ...names];
  if (amounts.every((amount) => amount !== null && amount > greatest)) {
    const most = greatest === 0n ? 'there is never any' : `there is never more than ${quantity(greatest, label)}`;
    return { code: 'capacity', message: `${who} need${s} ${what}, but ${most}`, about };
  }
  const [start, end] = stretchOf(rules, bounds);
  const holders = capacity.holdings.meeting(start, end);
  const { profile } = capacity;
  const [least] = profile.range(start, end);
  const drops = BigInt(least) * capacity.unit < greatest;
  // Where only the request's own tasks compete, the times are those that the search happened to try.
  const between = drops || holders.length > 0 ? reach(words, rules, start, end, bounds)[0] : '';
  const clauses = [`${who} need${s} ${what}${lasting}${between}`];
  if (drops) {
    const when = words.stretches(new StepObstacles(profile, least, least, false), start, end, true);
    const drop = `its capacity drops to ${quantity(BigInt(least) * capacity.unit, label)}`;
    clauses.push(`${least === 0 ? 'it is unavailable' : drop} ${when}`);
  } else if (!whole) {
    clauses.push(`its capacity is ${quantity(greatest, label)}`);
  }
  if (holders.length > 0)
    clauses.push(words.holders(holders, whole ? ['holds it', 'hold it'] : ['holds some', 'hold some']));
  if (clauses.length === 1) clauses.push('only one task can have it at a time');
  return { code: 'capacity', message: clauses.join('; '), about, holders, start, end };
}

export function conditionReason(words: Words, rules: readonly RuleOf<'condition'>[], bounds: Bounds): Draft {
  const { states, stance } = rules[0].topic;
  const { names, who, s, lasting } = subject(words, rules);
  const [start, end] = stretchOf(rules, bounds);
  const state = states.names[stance.state] ?? 'in a state that it no longer has';
  const [between, until] = reach(words, rules, start, end, bounds);
  const span = lasting + between;
  const inducing = stance.kind === 'induce';
  const clauses = inducing
    ? [`${who} make${s} ${states.name} ${state}${span}`]
    : [`${who} need${s} ${states.name} ${stance.kind === 'avoid' ? 'not ' : ''}to be ${state}${span}`];
  const holders: Span[] = states.induced.meeting(start, end).filter((booking) => !tolerates(stance, booking.state));
  if (inducing)
    holders.push(...states.needs.meeting(start, end).filter((booking) => !tolerates(booking, stance.state)));
  if (holders.length > 0) {
    clauses.push(
      words.holders(holders, inducing ? ['needs it otherwise', 'need it otherwise'] : ['changes it', 'change it']),
    );
  } else if (!inducing && states.obstaclesTo(stance).first(start, end)) {
    const brief = between === '';
    const when = words.stretches(states.obstaclesTo(stance), start, until, brief);
    if (brief) clauses.push(`that is not so ${when}`);
    else clauses.push(when === '' ? 'that is never so in that time' : `that is so only ${when}`);
  }
  return { code: 'condition', message: clauses.join('; '), about: [states.name, ...names], holders, start, end };
}

export function stockReason(words: Words, rules: readonly RuleOf<'stock'>[]): Draft {
  const { level, flow, amount } = rules[0].topic;
  const { capacity } = level;
  const exceeds = ({ topic }: RuleOf<'stock'>): boolean =>
    topic.flow === 'take' && capacity !== null && topic.amount * PER_AMOUNT > capacity;
  if (rules.every(exceeds)) {
    const { names, who, s } = subject(words, rules);
    const most = quantity(capacity! / PER_AMOUNT, level.label);
    const message = `${who} take${s} more ${level.name} than the ${most} that it can hold`;
    return { code: 'depletion', message, about: [level.name, ...names] };
  }
  const users = rules.filter(({ topic }) => topic.flow !== 'produce');
  const { names, who, s, lasting } = subject(words, users.length > 0 ? users : rules);
  const [start, end] = stretchOf(rules, { start: 0, end: words.ledger.horizon + 1 });
  const alike = rules.every(({ topic }) => topic.flow === flow && topic.amount === amount);
  const use = !alike
    ? `use${s} ${level.name}`
    : flow === 'drain'
      ? `drain${s} ${quantity(amount, level.label)} of ${level.name} an hour${lasting}`
      : `take${s} ${quantity(amount, level.label)} of ${level.name}`;
  const supply = [`it starts at ${quantity(level.initial / PER_AMOUNT, level.label)}`];
  if (level.added > 0n && level.capacity !== null)
    supply.push(`holds at most ${formatAmount(level.capacity / PER_AMOUNT)}`);
  supply.push(level.added > 0n ? 'is not topped up enough in time' : 'nothing on the timeline tops it up');
  const holders = level.users.meeting(start, end);
  const clauses = [`${who} ${use}, which would run out`, list(supply)];
  if (holders.length > 0) {
    const requests = distinct(holders.map(({ request }) => request));
    clauses.push(
      requests.length === 1 ? `request ${requests[0]} uses it too` : `requests ${list(requests)} use it too`,
    );
  }
  const last = Math.min(end, words.ledger.horizon);
  return { code: 'depletion', message: clauses.join('; '), about: [level.name, ...names], holders, start, end: last };
}
