import type { Activity, Interval, Occurrence, Performance, Request, ScheduledItem, Sequence, Task } from '#schema';
import { ruleCounting, scheduledItems } from './models.js';
import { type Way, waysThrough } from './tasks.js';

/**
 * How a placement does on each preference, lower being better: for each occurrence, and summed over them all. So a
 * placement that is best on every score is best however one reads "best on every preference".
 */
export type Scores = Map<string, number>;

const DAY = 86_400;

/** The two preferences that are strict: the requested sequence's window, and then its scenario. */
export function strictRank({ model }: Request, placement: Occurrence): number {
  if (model.kind === 'activity' || placement.kind === 'activity') return 0;
  return (placement.window ?? 0) * model.scenarios.length + scenarioPosition(model, placement);
}

/** A placement that no other beats on any score, if there is one. */
export function bestOnEverything(request: Request, placements: readonly Occurrence[]): Occurrence | undefined {
  const all = placements.map((placement) => scoresOf(request, placement));
  const best: Scores = new Map();
  for (const scores of all)
    for (const [key, score] of scores) best.set(key, Math.min(score, best.get(key) ?? Infinity));
  return placements[all.findIndex((scores) => [...scores].every(([key, score]) => score === best.get(key)))];
}

/** The scores on which `actual` is behind `best`. The format does not say that later fragments should start early. */
export function shortfalls(request: Request, actual: Occurrence, best: Occurrence): string[] {
  const ideal = scoresOf(request, best);
  return [...scoresOf(request, actual)]
    .filter(([key, score]) => score > (ideal.get(key) ?? Infinity) && !key.startsWith('fragment start'))
    .map(([key, score]) => `${key}: ${score}, not ${ideal.get(key)}`);
}

function scoresOf(request: Request, placement: Occurrence): Scores {
  const scorer = new Scorer();
  scorer.occurrence(request.model, placement, request.id);
  return scorer.scores;
}

function scenarioPosition(sequence: Sequence, performance: Performance): number {
  return sequence.scenarios.findIndex(({ name }) => name === performance.scenario);
}

const knownWays = new WeakMap<Activity, Map<string, Way>>();

function wayOf(activity: Activity, task: Task): Way {
  if (!knownWays.has(activity)) {
    const ways = waysThrough(activity.requires);
    knownWays.set(activity, new Map(ways.map((way) => [String(way.choices.map(({ position }) => position)), way])));
  }
  return knownWays.get(activity).get(String(task.choices));
}

function preferredLength({ lengths }: Way): number {
  const max = Math.min(...lengths.map((length) => length.max ?? Infinity));
  const stated = lengths.flatMap((length) => length.min ?? []);
  const min = stated.length > 0 ? Math.max(...stated) : Math.min(1, max);
  const preferred = lengths.findLast((length) => length.preferred !== undefined)?.preferred ?? min;
  return Math.min(max, Math.max(min, preferred));
}

const SUMMED = ['window', 'scenario', 'repetitions', 'length', 'fragments', 'segments', 'option', 'slot'];

class Scorer {
  readonly scores: Scores = new Map(SUMMED.map((preference) => [preference, 0]));

  /** Returns the interval that relations see. */
  occurrence(model: Activity | Sequence, occurrence: Occurrence, path: string): Interval {
    this.score('start', path, occurrence.start);
    if (model.kind === 'sequence') return this.performance(model, occurrence as Performance, path);
    this.task(model, occurrence as Task, path);
    return occurrence;
  }

  private score(preference: string, path: string, score: number) {
    this.scores.set(`${preference} of ${path}`, score);
    if (this.scores.has(preference)) this.scores.set(preference, this.scores.get(preference) + score);
  }

  private task(activity: Activity, task: Task, path: string) {
    const way = wayOf(activity, task);
    const pieces = task.fragments?.length ? task.fragments : [task];
    const length = pieces.reduce((sum, { start, end }) => sum + end - start, 0);
    this.score('length', path, Math.abs(length - preferredLength(way)));
    this.score('fragments', path, pieces.length - 1);
    pieces.forEach(({ start }, index) => this.score('fragment start', `${path} ${index}`, start));
    for (const { group, position } of way.choices) this.score('option', `${path} ${group}`, position);
  }

  private performance(sequence: Sequence, performance: Performance, path: string): Interval {
    const position = scenarioPosition(sequence, performance);
    const scenario = sequence.scenarios[position];
    this.score('window', path, performance.window ?? 0);
    this.score('scenario', path, position);
    let seen: Interval = performance;
    for (const item of scheduledItems(scenario)) {
      const itemPath = `${path}/${item.name}`;
      const list = performance.items.get(item.name) ?? [];
      const intervals = list.map((child, index) => this.occurrence(item.model, child, `${itemPath}/${index}`));
      const rule = ruleCounting(scenario, item);
      if (!rule) this.score('repetitions', itemPath, -list.length);
      if (rule?.kind === 'coverage') this.score('segments', itemPath, list.length);
      if (rule?.kind === 'coverage' && item.count.min === 0)
        this.score('repetitions', itemPath, -Math.min(1, list.length));
      intervals.forEach(({ start }, index) =>
        this.score('slot', `${itemPath}/${index}`, offSlot(item, intervals[0].start, index, start)),
      );
      if (item === scenario.hook && list.length > 0) {
        seen = {
          start: Math.min(...intervals.map(({ start }) => start)),
          end: Math.max(...intervals.map(({ end }) => end)),
        };
      }
    }
    return seen;
  }
}

/** A tiny plan is in UTC and lasts seconds, so a calendar cycle has one slot in it. */
function offSlot({ spacing }: ScheduledItem, first: number, index: number, start: number): number {
  if (spacing.kind === 'elapsed') return Math.abs(start - first - index * spacing.every);
  return spacing.kind === 'calendar' && spacing.at !== undefined ? Math.abs((start % DAY) - spacing.at) : 0;
}
