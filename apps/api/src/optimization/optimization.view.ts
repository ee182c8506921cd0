import { Float, ObjectType } from '@nestjs/graphql';
import type { Goal, Run, RunProgress, RunScore } from '#domain';
import { Count, enumOf, Id, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { InstantScalar } from '../graphql/scalars.js';

export const GoalEnum = enumOf<Goal['kind']>(
  'OptimizationGoal',
  'The most `PRIORITY`, the most `USE` of a resource, or the most priority and then the earliest `FINISH`. More may be added.',
  ['priority', 'use', 'finish'],
);
const StatusEnum = enumOf<Run['status']>('OptimizationStatus', 'Where an optimisation stands. More may be added.', [
  'queued',
  'running',
  'done',
  'cancelled',
  'failed',
]);

@ObjectType('Score', { description: 'How good a timeline is. Pinned and frozen work does not count.' })
class ScoreType implements RunScore {
  @Typed(() => Float, 'The sum of priorities or, for `USE`, of amount times hours.') value!: number;
  @Count('How many requests are scheduled.') scheduled!: number;
  @Typed(() => InstantScalar, 'The last end.', OPTIONAL) end!: number | null;
}

@ObjectType('OptimizationProgress', { description: 'How far an optimisation has come.' })
class ProgressType implements RunProgress {
  @Typed(() => Float, 'The share of its limit that is used, from 0 to 1.') share!: number;
  @Typed(() => Float, 'The steps that all its threads have taken.') steps!: number;
  @Typed(() => ScoreType, 'Of the timeline that it began with.') baseline!: RunScore;
  @Typed(() => ScoreType, 'Of the best so far.') best!: RunScore;
}

@ObjectType({ description: 'A search for a better timeline. Its result lands on a branch, never on the plan itself.' })
export class Optimization {
  @Id('Its id.') id!: string;
  @Id('The plan that it optimises.') plan!: string;
  @Id('The id of the branch, which exists once it is `DONE`.') branch!: string;
  @Typed(() => GoalEnum, 'What it aims at.') goal!: Goal['kind'];
  @Name('For `USE`, the resource.', OPTIONAL) resource?: string;
  @Count('Its limit, if that is a time.', OPTIONAL) seconds?: number;
  @Count('Its limit, if that is the steps of each thread.', OPTIONAL) steps?: number;
  @Count('The seed of its random choices.') seed!: number;
  @Typed(() => StatusEnum, 'Where it stands.') status!: Run['status'];
  @Typed(() => ProgressType, 'Null until the search has begun, and if it came to nothing.', OPTIONAL)
  progress?: RunProgress;
  @Text('Why it failed.', OPTIONAL) failure?: string;
  @Name('Who asked for it.') requestedBy!: string;
  @Typed(() => InstantScalar, 'When they did.') requestedAt!: string;
  @Typed(() => InstantScalar, 'When it ended.', OPTIONAL) endedAt?: string;

  static of(run: Run, live: RunProgress | undefined): Optimization {
    const { id, plan, branch, goal, limit, seed, status, requested, ended } = run;
    return Object.assign(new Optimization(), { id, plan, branch, seed, status }, limit, {
      goal: goal.kind,
      resource: goal.kind === 'use' ? goal.resource : undefined,
      progress: ended?.status === 'done' ? ended.progress : live,
      failure: ended?.status === 'failed' ? ended.message : undefined,
      requestedBy: requested.actor,
      requestedAt: requested.at,
      endedAt: ended?.at,
    });
  }
}
