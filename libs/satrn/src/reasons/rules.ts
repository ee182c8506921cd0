/** Reasons that the rules of a model give, and the request's own window and pins. */
import type { Relation } from '#schema';
import type { Rule } from '../core/explanation.js';
import type { Span } from '../ledger/spans.js';
import type { Draft } from './describe.js';
import { relationInWords, repetitionInWords } from './relations.js';
import { stretchOf } from './resources.js';
import type { Bounds, TopicOf } from './topics.js';
import { distinct, lengthOf, list, nameOf, range, type Words } from './words.js';

export function windowReason(words: Words, rules: readonly Rule[], { start, end, window, frozen }: Bounds): Draft {
  const sites = rules.map(({ topic }) => topic.site);
  let top = sites[0];
  while (top.parent !== null) top = top.parent;
  const tasks = list(distinct(sites.map((site) => words.task(site))));
  const about = distinct(sites.map(nameOf));
  if (window !== undefined) about.push(top.model.name);
  const notes = [
    ...(window === undefined ? [] : [`in window ${window + 1} of ${top.model.name}`]),
    ...(frozen ? [`the timeline being frozen until ${words.time(start)}`] : []),
  ].map((note) => `, ${note}`);
  if (end < start) {
    return {
      code: 'window',
      message: `${tasks} must lie in the plan and in each window given${notes.join('')}, and these do not meet`,
      about,
    };
  }
  return {
    code: 'window',
    message: `${tasks} must lie ${words.between(start, end)}${notes.join('')}`,
    about,
    start,
    end,
  };
}

export function ruleReason(words: Words, rules: readonly Rule[], bounds: Bounds): Draft | null {
  const { topic } = rules[0];
  const name = nameOf(topic.site);
  const model = topic.site.model.name;
  switch (topic.kind) {
    case 'relation':
      return relationReason(words, rules, topic.relation, bounds);
    case 'repeat':
      return {
        code: 'repeat',
        message: repetitionInWords(words, topic.item),
        about: [topic.item.name],
        element: topic.item.id,
      };
    case 'instance':
      return instanceReason(words, topic, bounds);
    case 'length':
      return lengthReason(topic);
    case 'avoided': {
      const [start, end] = stretchOf(rules, bounds);
      const holders = topic.forbidden.meeting(start - 1, end + 1);
      const message = `${words.task(topic.site)} must stay clear of earlier requests that avoid ${model}; ${words.holders(holders, ['keeps it away', 'keep it away'])}`;
      return { code: 'avoided', message, about: [name, model], holders, start, end };
    }
    case 'performance-duration':
      return {
        code: topic.kind,
        message: `a performance of ${model} lasts ${range(topic.sequence.duration!)}`,
        about: [model],
      };
    case 'performance-separation':
      return separationReason(words, rules, topic, bounds);
    case 'performance-windows': {
      const timeOf = (instant: number): number => words.ledger.timeOf(instant);
      const windows = topic.sequence.windows.map(({ start, end }) =>
        words.during({ start: timeOf(start), end: timeOf(end) }),
      );
      return {
        code: topic.kind,
        message: `a performance of ${model} lies in one of its windows: ${list(windows)}`,
        about: [model],
      };
    }
    case 'window-full': {
      const most = topic.sequence.windows[topic.window].maxPerformances;
      const holders = words.ledger.register(topic.sequence).window(topic.window).all();
      const taken = holders.length > 0 ? `; ${words.holders(holders, ['has one', 'have them'])}` : '';
      const message = `window ${topic.window + 1} of ${model} takes at most ${most} performance${most === 1 ? '' : 's'}${taken}`;
      return { code: topic.kind, message, about: [model], holders };
    }
    case 'empty':
      return { code: 'empty', message: `a performance of ${model} holds at least one task`, about: [model] };
    case 'pin':
      return topic.pin.purpose === undefined
        ? pinReason(words, topic)
        : topic.pin.purpose === 'keep'
          ? keptReason(rules)
          : null;
    default:
      // That one of the options or scenarios must be taken goes without saying, once each has its reason.
      return null;
  }
}

function relationReason(words: Words, rules: readonly Rule[], relation: Relation, bounds: Bounds): Draft {
  const about = relation.items.map(({ name }) => name);
  const draft: Draft = { code: relation.kind, message: relationInWords(words, relation), about, element: relation.id };
  if (relation.kind !== 'avoid' && relation.kind !== 'oneToOne') return draft;
  const holders: Span[] = [];
  if (relation.kind === 'avoid') {
    const [start, end] = stretchOf(rules, bounds);
    const { instances } = words.ledger.register(relation.items[1].model);
    holders.push(...instances.meeting(start - relation.after - 1, end + relation.before + 1));
    if (instances.size > 0 && holders.length > 0)
      draft.message += `; it occurs ${list(
        holders.map((span) => words.during(span)),
        3,
      )}`;
    Object.assign(draft, { start, end });
  } else {
    holders.push(...words.ledger.register(rules[0].topic.site.model).pickedBy(relation.items[0].name).all());
    const all = words.ledger.register(relation.items[1].model).instances.size;
    draft.message += `; there are ${all}${holders.length > 0 ? `, and earlier requests have taken ${holders.length}` : ''}`;
  }
  return { ...draft, holders };
}

function instanceReason(words: Words, { item, free, site }: TopicOf<'instance'>, { start, end }: Bounds): Draft {
  const { instances } = words.ledger.register(item.model);
  const what = `${item.name} stands for an instance of ${item.model.kind} ${item.model.name}`;
  const draft = { code: 'instance', about: [item.name, item.model.name], element: item.id };
  if (instances.size === 0)
    return {
      ...draft,
      message: `${what}, and there is none${item.model.kind === 'event' ? '' : ' on the timeline yet'}`,
    };
  if (free === 0) {
    const holders = words.ledger.register(site.model).allPicks();
    return { ...draft, message: `${what}, and earlier requests have taken all ${instances.size}`, holders };
  }
  const near = instances.meeting(start - 1, end + 1);
  const shown = near.length > 0 ? near : instances.all();
  return {
    ...draft,
    message: `${what}, which occurs ${list(
      shown.map((span) => words.during(span)),
      3,
    )}`,
  };
}

/** Other reasons give a task's limits with its name, so this one speaks only where they do not tell the whole story. */
function lengthReason({ site }: TopicOf<'length'>): Draft | null {
  if (site.model.kind !== 'activity') return null;
  const limits = lengthOf(site.model);
  const common = lengthOf({ ...site.model, requires: site.model.requires.filter(({ kind }) => kind === 'duration') });
  if (limits.min <= limits.max && limits.min === common.min && limits.max === common.max) return null;
  const lasts =
    limits.min > limits.max
      ? 'has durations that exclude each other'
      : `lasts ${range(limits)}, depending on what it uses`;
  return { code: 'duration', message: `${nameOf(site)} ${lasts}`, about: [nameOf(site), site.model.name] };
}

function separationReason(
  words: Words,
  rules: readonly Rule[],
  { sequence }: TopicOf<'performance-separation'>,
  bounds: Bounds,
): Draft {
  const { performances } = words.ledger.register(sequence);
  const [start, end] = stretchOf(rules, bounds);
  // The neighbours on either side count too, however far away they are.
  const holders = performances
    .all()
    .slice(Math.max(0, performances.countBefore(start) - 1), performances.countBefore(end) + 1);
  const others = holders.length > 0 ? `; ${words.holders(holders, ['has one', 'have them'])}` : '';
  const message = `performances of ${sequence.name} are ${range(sequence.separation!)} apart${others}`;
  return { code: 'performance-separation', message, about: [sequence.name], holders, start, end };
}

function keptReason(rules: readonly Rule[]): Draft | null {
  const names = distinct(
    rules.filter(({ topic }) => topic.site.model.kind === 'activity').map(({ topic }) => nameOf(topic.site)),
  );
  if (names.length === 0) return null;
  const keep =
    names.length === 1 ? 'keeps the length and options that it has' : 'keep the lengths and options that they have';
  return { code: 'preference', message: `${list(names)} ${keep}, and nothing starts later`, about: names };
}

function pinReason(words: Words, { pin, site }: TopicOf<'pin'>): Draft {
  const at = (instant: number): string => words.time(words.ledger.timeOf(instant));
  const fixed = [
    ...(pin.start === undefined ? [] : [`start at ${at(pin.start)}`]),
    ...(pin.end === undefined ? [] : [`end at ${at(pin.end)}`]),
    ...(pin.choices?.length ? [`take options ${pin.choices.join(', ')}`] : []),
  ];
  const message =
    site.id === pin.task
      ? `${pin.task} is pinned to ${list(fixed) || 'occur'}`
      : `${pin.task} is pinned, so it must occur`;
  return { code: 'pin', message, about: [nameOf(site)] };
}
