import type { Activity, Fragmentable, Interval, Length, Requirement, Task } from '#schema';

/** One way through an activity's `oneOf` groups. */
export interface Way {
  /** For each group met, where it is in the tree of requirements and the option taken. */
  choices: { group: string; position: number }[];
  lengths: Length[];
}

export function waysThrough(requirements: readonly Requirement[], path = ''): Way[] {
  return requirements.reduce<Way[]>(
    (ways, requirement, index) => {
      const onward = waysThroughOne(requirement, `${path}.${index}`);
      return ways.flatMap((way) => onward.map((next) => joined(way, next)));
    },
    [{ choices: [], lengths: [] }],
  );
}

function waysThroughOne(requirement: Requirement, path: string): Way[] {
  if (requirement.kind === 'duration') return [{ choices: [], lengths: [requirement.length] }];
  if (requirement.kind !== 'oneOf') return waysThrough('requires' in requirement ? requirement.requires : [], path);
  return requirement.requires.flatMap((option, position) =>
    waysThroughOne(option, `${path}.${position}`).map((way) =>
      joined({ choices: [{ group: path, position }], lengths: [] }, way),
    ),
  );
}

function joined(a: Way, b: Way): Way {
  return { choices: [...a.choices, ...b.choices], lengths: [...a.lengths, ...b.lengths] };
}

/** Every task of the activity inside the bounds, but for those whose length a stated limit rules out. */
export function* everyTask(activity: Activity, bounds: Interval, rule?: Fragmentable): Generator<Omit<Task, 'id'>> {
  for (const way of waysThrough(activity.requires)) {
    const choices = way.choices.map(({ position }) => position);
    const shortest = Math.max(0, ...way.lengths.map(({ min }) => min ?? 0));
    const longest = Math.min(bounds.end - bounds.start, ...way.lengths.map(({ max }) => max ?? Infinity));
    for (let length = shortest; length <= longest; length++) {
      for (const pieces of everySplit(length, bounds, rule?.maxFragments ?? 1)) {
        const span = { start: pieces[0].start, end: pieces.at(-1).end };
        yield {
          kind: 'activity',
          model: activity.name,
          ...span,
          choices,
          ...(pieces.length > 1 && { fragments: pieces }),
        };
      }
    }
  }
}

/** Every way to lay `length` seconds out in up to `most` pieces that do not touch. */
function* everySplit(length: number, bounds: Interval, most: number): Generator<Interval[]> {
  for (let start = bounds.start; start + length <= bounds.end; start++) {
    yield [{ start, end: start + length }];
    for (let first = 1; most > 1 && first < length; first++) {
      const later = { start: start + first + 1, end: bounds.end };
      for (const rest of everySplit(length - first, later, most - 1)) yield [{ start, end: start + first }, ...rest];
    }
  }
}
