import { Command, CommandHandler, type ICommandHandler } from '@nestjs/cqrs';
import { ArgsType, ObjectType } from '@nestjs/graphql';
import { ArrayMaxSize, ArrayMinSize } from 'class-validator';
import { changedRequests, elementDifferences, originOf, type PlanState, pushDocument, readPush } from '#domain';
import type { PlanDocument } from '#schema';
import { Environment } from '../environment.js';
import { invalid, Refused } from '../graphql/errors.js';
import { Count, Flag, Id, LIST, Nested, Text } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { checkMayCreate } from '../plans/create-plan.js';
import type { OpenPlan } from '../plans/open-plan.js';
import { CommandArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { FileInput, sourceOf } from './file-input.js';

@ArgsType()
export class PushArgs extends CommandArgs {
  @Nested(() => FileInput, 'The files that make up the document, in YAML or JSON.', LIST)
  @ArrayMinSize(1)
  @ArrayMaxSize(10_000)
  files!: FileInput[];
  @Flag('Make the plan what the files say, even where that overwrites work done since.', { defaultValue: false })
  force!: boolean;
}

@ObjectType({ description: 'A push that took effect, and is durable.' })
export class Pushed {
  @Count("The version of the push's last event or, if it changed nothing, the plan's.") version!: number;
  @Flag('Whether the push had taken effect before under the same command id.') repeated!: boolean;
  @Flag('Whether it created the plan.') created!: boolean;
  @Count('How many changes it made to the header, the models and the published modes.') changes!: number;
  @Id('The requests that were new, and are now queued.', LIST) submitted!: string[];
  @Id('All the requests in the files.', LIST) requests!: string[];
  @Text('What had to be assumed, or was left alone.', LIST) notes!: string[];
}

export class Push extends Command<Pushed> {
  constructor(
    readonly principal: Principal,
    readonly args: PushArgs,
  ) {
    super();
  }
}

const NOT_CHANGES = [
  'DocumentPushed',
  'MemberAdded',
  'RequestSubmitted',
  'RequestBroken',
  'RequestMended',
  'RequestRebound',
];

@CommandHandler(Push)
export class PushHandler implements ICommandHandler<Push> {
  constructor(
    private readonly plans: Plans,
    private readonly environment: Environment,
  ) {}

  async execute({ principal, args }: Push): Promise<Pushed> {
    const existing = (await this.plans.exists(args.plan))
      ? await this.plans.openFor(principal, args.plan, 'edit')
      : undefined;
    if (!existing) checkMayCreate(principal, args.plan);
    await existing?.aggregate.catchUp();
    const reading = readPush(args.files.map(sourceOf), existing?.viewer(principal));
    if ('refusal' in reading) throw new Refused(reading.refusal);

    const { document } = reading;
    const plan = existing ?? (await this.plans.open(args.plan));
    const base = existing && !args.force ? await baseOf(existing, document) : undefined;
    const overtaken = base && overtakenNote(plan, principal, base);
    const push = {
      ...reading,
      plan: plan.id,
      files: args.files.map(({ name }) => name),
      base,
      force: args.force,
      maxQueuedPerTeam: this.environment.limits.queuedRequests,
    };
    const order = {
      actor: principal,
      commandId: args.commandId ?? undefined,
      reason: args.reason ?? undefined,
      ignoresDecisions: true,
    };
    const { version, repeated, events } = await plan.commit(order, (transaction) => pushDocument(transaction, push));

    const ignored = changedRequests(plan.state, document).map(
      (id) => `Request "${id}" differs from the one that was submitted, which stands. To ask anew, give it a new id.`,
    );
    return Object.assign(new Pushed(), {
      version,
      repeated,
      created: events[0]?.version === 1,
      changes: events.filter(({ type }) => !NOT_CHANGES.includes(type)).length,
      submitted: events.flatMap(({ type, data }) =>
        type === 'RequestSubmitted' ? (data as { request: string }).request : [],
      ),
      requests: document.requests.map(({ id }) => id),
      notes: [...reading.notes, ...(overtaken ?? []), ...ignored, ...brokenNote(events)],
    });
  }
}

/** Only what the files change is applied, so they may say one thing and the plan, afterwards, another. */
function overtakenNote(plan: OpenPlan, principal: Principal, base: PlanState): string[] {
  const viewer = plan.viewer(principal);
  if (elementDifferences(viewer.of(base), viewer).next().done) return [];
  return [
    `The files were pulled at version ${base.version}. What has changed in the plan since then stands, also by your own pushes. Pull it again before you edit further.`,
  ];
}

function brokenNote(events: readonly { type: string }[]): string[] {
  const count = events.filter(({ type }) => type === 'RequestBroken').length;
  const subject = count === 1 ? '1 scheduled request no longer fits' : `${count} scheduled requests no longer fit`;
  return count === 0 ? [] : [`${subject}. "satrn repair" shows why, and what can be done.`];
}

/** A document that was pulled from some other plan has no base in this one. */
async function baseOf(plan: OpenPlan, document: PlanDocument): Promise<PlanState | undefined> {
  const origin = originOf(document, plan.id, plan.state);
  if (origin === undefined) return undefined;
  if (origin < 1 || origin > plan.state.version) {
    throw invalid(
      `The files were pulled at version ${origin}, which this plan does not have. Pull it again, or force the push.`,
    );
  }
  return origin === plan.state.version ? catalogCopy(plan.state) : plan.past.stateAt(origin);
}

/** Commands that are ahead in the queue will change the live state. A push reads only these tables of its base. */
function catalogCopy(state: PlanState): PlanState {
  const { models, modeVersions, renames } = state;
  return {
    ...state,
    models: new Map(models.entries()),
    modeVersions: new Map(modeVersions.entries()),
    renames: new Map(renames.entries()),
  };
}
