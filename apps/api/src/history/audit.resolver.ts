import { Args, ArgsType, Mutation, ObjectType, Query, Resolver } from '@nestjs/graphql';
import { IsBase64, Matches } from 'class-validator';
import type { AuditReport, Finding } from '#audit';
import { planStream } from '#domain';
import type { SealedEvent } from '#store';
import { Allow } from '../access/allow.js';
import { Environment } from '../environment.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Count, Flag, Id, LIST, Name, OPTIONAL, PageSize, Text, Typed } from '../graphql/fields.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import { checkMayCreate } from '../plans/create-plan.js';
import { PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { Workshop } from '../workshop/workshop.js';
import { keepUpload } from './uploads.js';

const PAGE_CHARACTERS = 8_000_000;

@ObjectType({ description: 'The first thing that an audit found wrong.' })
class AuditFault implements Finding {
  @Name('Which check failed: `chain`, `head`, `event`, `rules` or `replay`.') check!: Finding['check'];
  @Count('The event at fault, if one can be named.', OPTIONAL) version?: number;
  @Text('What is wrong.') message!: string;
}

@ObjectType({ description: 'A decision that obeys every rule, but was not made again.' })
class OnlyVerified {
  @Count('Its event.') version!: number;
  @Id('Its request.') request!: string;
  @Name('`engine` if another version made it, `given` if it was merged or optimised, or `failed`.') why!: string;
  @Name('The version of the engine that it names.') engineVersion!: string;
}

@ObjectType('Audit', { description: "The outcome of checking a plan's whole history." })
class AuditType implements Omit<AuditReport, 'onlyVerified'> {
  @Flag('Whether all is well.') ok!: boolean;
  @Count('The last event that passed.') version!: number;
  @Name('Its hash. Note it somewhere else, and give it to a later audit.') head!: string;
  @Count('How many decisions were verified.') decisions!: number;
  @Count('How many of them the engine made again, with the same answer.') repeated!: number;
  @Typed(() => OnlyVerified, 'The others.', LIST) onlyVerified!: OnlyVerified[];
  @Typed(() => AuditFault, 'What is wrong, if anything.', OPTIONAL) fault?: Finding;
}

@ObjectType('SealedEvent', { description: 'An event exactly as it is stored.' })
class SealedEventType implements SealedEvent {
  @Count('Its number in the plan.') version!: number;
  @Name('The type that it is filed under.') type!: string;
  @Name('The SHA-256 of `text`.') hash!: string;
  @Typed(() => String, 'One line of JSON, which holds the hash of the event before.') text!: string;
}

@ObjectType({ description: "A run of a plan's stored events." })
class SealedEvents {
  @Count("The version of the plan's last event.") version!: number;
  @Name('Its hash.') head!: string;
  @Typed(() => SealedEventType, 'The events. There are fewer than asked for if they are large.', LIST)
  events!: SealedEvent[];
}

@ObjectType({ description: 'A plan that was restored, and is durable.' })
class Restored {
  @Count('The version of its last event.') version!: number;
  @Name('The hash of that event.') head!: string;
}

@ObjectType({ description: 'A part of a backup that the server holds.' })
class Uploaded {
  @Id('What to call it in `restorePlan`.') id!: string;
}

const RestoreResult = resultUnion('RestoreResult', Restored, 'nameTaken');
const UploadResult = resultUnion('UploadResult', Uploaded);

@ArgsType()
class AuditArgs extends PlanArgs {
  @Typed(
    () => String,
    'Hashes noted earlier, which must still be in the chain.',
    { list: true, defaultValue: [] },
    Matches(/^[0-9a-f]{64}$/i, { each: true }),
  )
  heads!: string[];
}

@ArgsType()
class SealedEventsArgs extends PlanArgs {
  @Count('The last version that you have.', { defaultValue: 0 }) after!: number;
  @PageSize(1000, 10_000) first!: number;
}

const BYTES = 'Bytes of a backup file, which may be compressed with gzip.';

@ArgsType()
class UploadArgs {
  @Typed(() => String, BYTES, {}, IsBase64()) base64!: string;
}

@ArgsType()
class RestoreArgs extends PlanArgs {
  @Id('The earlier parts of a file that is too large for one request, in order.', { list: true, defaultValue: [] })
  uploaded!: string[];
  @Typed(() => String, BYTES, {}, IsBase64()) base64!: string;
}

@Resolver()
export class AuditResolver {
  constructor(
    private readonly plans: Plans,
    private readonly workshop: Workshop,
    private readonly environment: Environment,
  ) {}

  /** `checkReader` asks for the permission to read everything. */
  @Allow('signedIn')
  @Costs({ cost: 300_000 })
  @Query(() => AuditType, { description: 'Checks the hash chain, verifies every decision and makes it again.' })
  async audit(@Caller() principal: Principal, @Args() { plan, heads }: AuditArgs): Promise<AuditReport> {
    await this.checkReader(principal, plan);
    return this.workshop.run('auditPlan', plan, { heads });
  }

  /** `checkReader` asks for the permission to read everything. */
  @Allow('signedIn')
  @Costs({ cost: 10_000 })
  @Query(() => SealedEvents, {
    description: "A plan's events as they are stored, for a backup or an audit of your own.",
  })
  async sealedEvents(
    @Caller() principal: Principal,
    @Args() { plan, after, first }: SealedEventsArgs,
  ): Promise<SealedEvents> {
    await this.checkReader(principal, plan);
    const stream = this.environment.store.stream(planStream(plan));
    const version = await stream.version();
    const answer: SealedEvents = { version, head: '', events: [] };
    for await (const [last] of stream.readSealed({ from: version, to: version })) answer.head = last.hash;
    let characters = 0;
    for await (const page of stream.readSealed({ from: after + 1, to: Math.min(version, after + first) })) {
      answer.events.push(...page);
      characters += page.reduce((sum, { text }) => sum + text.length, 0);
      if (characters > PAGE_CHARACTERS) break;
    }
    return answer;
  }

  @Allow('admin')
  @Costs({ cost: 100_000 })
  @Mutation(() => UploadResult, { description: 'Stores a part of a large backup, for `restorePlan`.' })
  async uploadBackupPart(@Caller() { user }: Principal, @Args() { base64 }: UploadArgs): Promise<Uploaded> {
    return Object.assign(new Uploaded(), { id: await keepUpload(this.environment.store, user, base64) });
  }

  @Allow('admin')
  @Costs({ cost: 100_000 })
  @Mutation(() => RestoreResult, {
    description:
      'Makes a plan from a backup, whole or not at all, with the same hashes. Sending it again does no harm.',
  })
  async restorePlan(
    @Caller() principal: Principal,
    @Args() { plan, uploaded, base64 }: RestoreArgs,
  ): Promise<Restored> {
    checkMayCreate(principal, plan);
    const { version, hash } = await this.workshop.run('restore', plan, { uploaded, base64 });
    this.environment.logger.info({ actor: principal.user, plan, version, head: hash }, 'restored');
    return Object.assign(new Restored(), { version, head: hash });
  }

  /** An administrator can look into a plan that is too damaged to open. */
  private async checkReader(principal: Principal, plan: string): Promise<void> {
    if (principal.admin && (await this.plans.exists(plan))) return;
    await this.plans.openFor(principal, plan, 'readEverything');
  }
}
