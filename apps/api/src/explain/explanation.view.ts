import { ObjectType } from '@nestjs/graphql';
import { type AdviceJson, adviceToJson } from '#advice';
import type { RequestStatus, Viewer } from '#domain';
import type { Delay, PassedOver } from '#satrn';
import type { Occurrence, Reason } from '#schema';
import { Count, enumOf, Id, LIST, Name, OPTIONAL, Typed } from '../graphql/fields.js';
import { ReasonType } from '../graphql/reason.js';
import { InstantScalar, JsonScalar } from '../graphql/scalars.js';
import { RequestStatusEnum } from '../requests/request.view.js';
import { OccurrenceView } from '../timeline/occurrence.view.js';
import { FixView, fixView } from './fix.views.js';
import { type Finding, stateWith } from './jobs.js';

const PreferenceKind = enumOf('PreferenceKind', 'What comes in an order of preference.', [
  'window',
  'scenario',
  'option',
]);

@ObjectType('Delay', { description: 'Why a task does not start earlier.' })
class DelayType implements Delay {
  @Id("The task's id.") task!: string;
  @Typed(() => InstantScalar, 'When it starts.') start!: number;
  @Typed(() => ReasonType, 'What holds it back.', LIST) reasons!: readonly Reason[];
}

@ObjectType('PassedOver', { description: 'Why an occurrence did not get something that it prefers.' })
class PassedOverType implements PassedOver {
  @Id("The occurrence's id.") occurrence!: string;
  @Typed(() => PreferenceKind, 'What it did not get.') kind!: PassedOver['kind'];
  @Count('The position of that window, scenario or option, from 0.') position!: number;
  @Count("For an option, the position of its group in the task's `choices`.", OPTIONAL) group?: number;
  @Name('It in words, such as `scenario with-video`.') label!: string;
  @Typed(() => ReasonType, 'What is in its way.', LIST) reasons!: readonly Reason[];
}

@ObjectType('Explanation', {
  description: 'Why a request is where it is or, if it is not on the timeline, the answer that it would get now.',
})
export class ExplanationView {
  private readonly viewer: Viewer;

  constructor(
    private readonly finding: Finding,
    viewer: Viewer,
    private readonly submitted: boolean,
  ) {
    this.viewer = viewer.of(stateWith(viewer.state, finding));
  }

  @Count('The version of the plan that it was worked out at.')
  get version(): number {
    return this.finding.version;
  }

  @Id("The request's id.")
  get request(): string {
    return this.finding.record.id;
  }

  @Typed(() => RequestStatusEnum, "Today's answer: `SCHEDULED`, `REJECTED` or `UNDECIDED`.")
  get status(): RequestStatus {
    return this.finding.advice.status;
  }

  @Typed(
    () => RequestStatusEnum,
    'Where the request stands in the plan; null in a dry run. If `status` alone is `SCHEDULED`, it would fit now.',
    OPTIONAL,
  )
  get recordedStatus(): RequestStatus | undefined {
    return this.submitted ? this.finding.record.status : undefined;
  }

  @Typed(() => OccurrenceView, 'Where it is, or would be.', OPTIONAL)
  get placement(): OccurrenceView | undefined {
    const { advice } = this.finding;
    return advice.status === 'scheduled' ? this.viewOf(advice.placement) : undefined;
  }

  @Typed(() => OccurrenceView, 'That placement and all within it, parents first.', LIST)
  get occurrences(): OccurrenceView[] {
    return [...(this.placement?.walk() ?? [])];
  }

  @Typed(() => ReasonType, 'Why it does not fit.', LIST)
  get reasons(): readonly Reason[] {
    const { advice } = this.finding;
    return advice.status === 'scheduled' ? [] : advice.reasons;
  }

  @Typed(() => FixView, 'Changes, each of which alone lets it fit. After one, reschedule or submit it.', LIST)
  get fixes(): FixView[] {
    const { advice, edits } = this.finding;
    return (advice.status === 'scheduled' ? [] : advice.fixes).map((fix, index) =>
      fixView(this.viewer.state, fix, { placement: this.viewOf(fix.placement), edits: edits[index] }),
    );
  }

  @Typed(() => DelayType, 'For the tasks among its first 50 occurrences, why they start no earlier.', LIST)
  get delays(): readonly Delay[] {
    const { advice } = this.finding;
    return advice.status === 'scheduled' ? advice.delays : [];
  }

  @Typed(() => PassedOverType, 'The preferred windows, scenarios and options that those did not get.', LIST)
  get passedOver(): readonly PassedOver[] {
    const { advice } = this.finding;
    return advice.status === 'scheduled' ? advice.passedOver : [];
  }

  @Typed(() => JsonScalar, 'All of it, as `satrn explain --json` spells one explanation.')
  get result(): AdviceJson & { recordedStatus?: RequestStatus } {
    return { ...adviceToJson(this.finding.advice), recordedStatus: this.recordedStatus };
  }

  private viewOf(placement: Occurrence): OccurrenceView {
    return new OccurrenceView(placement, this.finding.record, this.viewer);
  }
}
