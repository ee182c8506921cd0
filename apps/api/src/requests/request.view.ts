import { ObjectType } from '@nestjs/graphql';
import {
  accessTo,
  type Cause,
  type Decision,
  type Fields,
  isCurrent,
  isTaskModel,
  type Mention,
  modelEver,
  nameOf,
  pinSetOf,
  requestDocOf,
  type RequestOrigin,
  type RequestRecord,
  type RequestStatus,
  type Stamp,
  type Viewer,
  viewResult,
} from '#domain';
import { type Reason, type RequestDoc, type ResultJson, resultToJson } from '#schema';
import { MentionType, StampType } from '../graphql/failures.js';
import { Count, enumOf, Flag, Id, LIST, Name, OPTIONAL, Text, Typed } from '../graphql/fields.js';
import { ReasonType } from '../graphql/reason.js';
import { JsonScalar } from '../graphql/scalars.js';
import { Bounds, presentFields } from '../models/values.js';
import { OccurrenceView, TaskModelKind } from '../timeline/occurrence.view.js';
import { placementView } from '../timeline/task-index.js';

export const RequestStatusEnum = enumOf<RequestStatus>(
  'RequestStatus',
  'Where a request stands. `REJECTED` is a proof, `UNDECIDED` means that the effort limit came first, and `FAILED` that the engine gave no answer. More may be added.',
  ['queued', 'scheduled', 'rejected', 'undecided', 'failed', 'withdrawn', 'cancelled'],
);

const CauseEnum = enumOf<Cause>('DecisionCause', 'Why a request was decided outside the queue. More may be added.', [
  'reschedule',
  'pin',
  'repair',
  'merge',
  'optimization',
]);

@ObjectType('Decision', { description: 'How a request was decided.' })
class DecisionType {
  @Typed(() => StampType, 'The event that records it.') decided!: Stamp;
  @Count('The version of the plan that the scheduler read.') readVersion!: number;
  @Name('The version of the engine.') engineVersion!: string;
  @Typed(() => Number, 'The most steps that the engine was allowed.') effortLimit!: number;
  @Typed(() => Number, 'The steps that it took.', OPTIONAL) effort?: number;
  @Typed(() => CauseEnum, 'Null if the scheduler took it from the queue.', OPTIONAL) cause?: Cause;
  @Flag('Whether it came from a branch or the optimiser, and was only verified here.', { defaultValue: false })
  given?: boolean;
}

@ObjectType({ description: 'A revision of a model, or a version of a mode, that a request uses.' })
class Pin {
  @Typed(() => MentionType, 'The model or mode, by the name that it had then.') element!: Mention;
  @Count("The model's revision, or the number of the mode's version.") revision!: number;
  @Typed(() => StampType, 'The event that made it. Read the plan at that version to see it.') made!: Stamp;
}

@ObjectType('RequestOrigin', { description: 'The event of a branch by which a request was first made.' })
class RequestOriginType extends StampType implements RequestOrigin {
  @Id("The branch's id.") plan!: string;
}

@ObjectType('Request', {
  description: "A call to schedule a model. Of another team's, you see only the times of a public service.",
})
export class RequestView {
  /** Absent if the viewer may see only its times. */
  private readonly doc?: RequestDoc;

  constructor(
    readonly record: RequestRecord,
    readonly viewer: Viewer,
  ) {
    if (accessTo(viewer, record) === 'all') this.doc = requestDocOf(viewer.state, record);
  }

  static of(viewer: Viewer, record: RequestRecord | undefined): RequestView | undefined {
    return record && accessTo(viewer, record) !== 'none' ? new RequestView(record, viewer) : undefined;
  }

  @Id('Its id, which its author chose.')
  get id(): string {
    return this.record.id;
  }

  @Typed(() => RequestStatusEnum, 'Where it stands.')
  get status(): RequestStatus {
    return this.record.status;
  }

  @Typed(() => TaskModelKind, 'What kind of model it asks for.')
  get kind(): string {
    return this.record.doc.kind;
  }

  @Name('The name of that activity or sequence.')
  get model(): string {
    return requestDocOf(this.viewer.state, this.record).model;
  }

  @Name('The team that asked.', OPTIONAL)
  get team(): string | undefined {
    return this.record.team;
  }

  @Text('A note for people.', OPTIONAL)
  get description(): string | undefined {
    return this.doc?.description;
  }

  @Typed(() => Bounds, 'The time that it must lie within, as written.', OPTIONAL)
  get window(): object | undefined {
    return this.doc?.window && presentFields(this.doc.window as Fields);
  }

  @Name('What it is worth to optimisation, if not 1.', OPTIONAL)
  get priority(): string | undefined {
    return this.doc?.priority;
  }

  @Typed(() => StampType, 'Who asked and when or, if it has an `origin`, who merged it.')
  get submitted(): Stamp {
    return this.record.submitted;
  }

  @Typed(() => RequestOriginType, 'If it was merged from a branch, who asked for it there.', OPTIONAL)
  get origin(): RequestOrigin | undefined {
    return this.record.origin;
  }

  @Typed(() => Pin, 'What it pinned, as far as you may know of it. Later edits do not alter these.', LIST)
  get pins(): Pin[] {
    const { viewer } = this;
    const { models, modes } = pinSetOf(viewer.state, this.record.pinSet);
    const isOpen = ({ root }: (typeof models)[number]): boolean =>
      !isTaskModel(root) || viewer.seesInside(modelEver(viewer.state, root.id)?.root ?? root);
    // What a service uses is of its insides, and a pin set does not say who uses what.
    const whole = this.doc !== undefined && models.every(isOpen);
    const shown = whole
      ? models
      : models.filter(
          (model) =>
            isTaskModel(model.root) &&
            (model === models[0] || (this.doc && isOpen(model) && 'team' in model.root.fields)),
        );
    return [
      ...shown.map(({ root, revision, changed }) => ({
        element: { kind: root.kind, id: root.id, name: nameOf(root) },
        revision,
        made: changed,
      })),
      ...(whole ? modes : []).map(({ name, version }) => ({
        element: { kind: 'mode' as const, id: version.mode.id, name },
        revision: version.number,
        made: version.published,
      })),
    ];
  }

  @Flag('Whether anything that it pinned has changed since.')
  get outdated(): boolean {
    return !isCurrent(this.viewer.state, pinSetOf(this.viewer.state, this.record.pinSet));
  }

  @Typed(() => DecisionType, 'How it was decided.', OPTIONAL)
  get decision(): Decision | undefined {
    return this.record.decision;
  }

  @Typed(() => ReasonType, 'Why it is not scheduled.', LIST)
  get reasons(): readonly Reason[] {
    const result = viewResult(this.viewer, this.record);
    return result && 'reasons' in result ? result.reasons : [];
  }

  @Typed(() => OccurrenceView, 'The task or performance that it is scheduled as.', OPTIONAL)
  get placement(): OccurrenceView | undefined {
    return placementView(this.viewer, this.record);
  }

  @Typed(() => OccurrenceView, 'Its placement and all within that, parents first.', LIST)
  get occurrences(): OccurrenceView[] {
    return [...(this.placement?.walk() ?? [])];
  }

  @Typed(() => JsonScalar, 'Its entry in the `results` of a timeline file, once it is decided.', OPTIONAL)
  get result(): ResultJson | undefined {
    const result = viewResult(this.viewer, this.record);
    return result && resultToJson(result);
  }
}
