import { Args, ArgsType, Context, Mutation, ObjectType, Resolver, Subscription } from '@nestjs/graphql';
import { ArrayMaxSize } from 'class-validator';
import { setTimeout } from 'node:timers/promises';
import { locate, type Viewer } from '#domain';
import { Latch } from '#store';
import { Allow } from '../access/allow.js';
import { type CallContext, Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import { Count, Flag, Id, LIST, Name, OPTIONAL } from '../graphql/fields.js';
import { stoppable } from '../graphql/shared-execution.js';
import type { Principal } from '../identity/principal.js';
import type { OpenPlan } from '../plans/open-plan.js';
import { PlanArgs } from '../plans/plan-command.js';
import { Plans } from '../plans/plans.js';
import { Presence, PRESENCE_SECONDS, type Whereabouts } from './presence.js';

/** Every message has the whole list, so changes that come closer together than this are sent as one. */
const PAUSE_MILLISECONDS = 100;

@ObjectType('Presence', { description: 'Someone who has the plan open.' })
class PresenceType {
  @Name('Who it is.') user!: string;
  @Name('Their name, if their identity provider gives one.', OPTIONAL) displayName?: string;
  @Id('Tells their windows apart.') session!: string;
  @Id('The model that they have open, if you may see inside it.', OPTIONAL) model?: string;
  @Id('The elements that they have selected, of those that you may see.', LIST) selection!: string[];
}

@ObjectType({ description: 'The others have been told where you are.' })
class PresenceSet {
  @Count('Say so again within this many seconds, or you are taken to have gone.') seconds: number = PRESENCE_SECONDS;
}

const SetPresenceResult = resultUnion('SetPresenceResult', PresenceSet);

@ArgsType()
class SetPresenceArgs extends PlanArgs {
  @Id('An id of your choosing for this window.') session!: string;
  @Id('The model that you have open.', OPTIONAL) model?: string | null;
  @Id('The elements that you have selected.', { list: true, defaultValue: [] }) @ArrayMaxSize(200) selection!: string[];
  @Flag('False when you leave. Closing the socket that you sent this over does the same.', { defaultValue: true })
  present!: boolean;
}

function visibleTo(viewer: Viewer, everyone: Whereabouts[]): PresenceType[] {
  const isOpen = (id: string): boolean => {
    const target = locate(viewer.state, id);
    return (
      target !== undefined &&
      viewer.sees(target) &&
      (target.model.kind === 'equipment' || viewer.seesInside(target.model))
    );
  };
  return everyone.map((one) => ({
    ...one,
    model: one.model && isOpen(one.model) ? one.model : undefined,
    selection: one.selection.filter(isOpen),
  }));
}

@Resolver()
export class PresenceResolver {
  /** The sessions that each socket has announced. */
  private readonly bySocket = new WeakMap<AbortSignal, Set<string>>();

  constructor(
    private readonly plans: Plans,
    private readonly board: Presence,
  ) {}

  @Allow('read')
  @Mutation(() => SetPresenceResult, { description: 'Tells the other members what you have open. It is not stored.' })
  setPresence(
    @Context() { principal, connection }: CallContext,
    @Args() { plan, session, model, selection, present }: SetPresenceArgs,
  ): PresenceSet {
    const whereabouts = {
      plan,
      user: principal.user,
      displayName: principal.displayName,
      session,
      model: model ?? undefined,
      selection,
    };
    this.board.announce(whereabouts, present && !connection?.aborted);
    if (connection) this.leaveWith(connection, whereabouts);
    return new PresenceSet();
  }

  @Allow('read')
  @Subscription(() => [PresenceType], {
    description: 'Who has the plan open: the whole list, at once and then at each change.',
    resolve: (list: object) => list,
  })
  async presence(@Caller() principal: Principal, @Args() args: PlanArgs): Promise<AsyncIterable<object>> {
    const plan = await this.plans.open(args.plan);
    return stoppable((stopped) => this.lists(plan, principal, stopped));
  }

  private async *lists(plan: OpenPlan, principal: Principal, stopped: AbortSignal): AsyncGenerator<object, void> {
    const latch = new Latch();
    let changed = true;
    let sent: string | undefined;
    const unlisten = this.board.listen(plan.id, () => ((changed = true), latch.open()));
    try {
      for await (const viewer of plan.feed.watch(principal, stopped, latch)) {
        if (!changed) continue;
        changed = false;
        const list = visibleTo(viewer, this.board.in(plan.id));
        if (sent === (sent = JSON.stringify(list))) continue;
        yield list;
        await setTimeout(PAUSE_MILLISECONDS);
      }
    } finally {
      unlisten();
    }
  }

  private leaveWith(connection: AbortSignal, whereabouts: Whereabouts): void {
    const known = this.bySocket.get(connection) ?? new Set<string>();
    const key = JSON.stringify([whereabouts.plan, whereabouts.session]);
    if (known.has(key)) return;
    this.bySocket.set(connection, known.add(key));
    connection.addEventListener('abort', () => this.board.announce(whereabouts, false));
  }
}
