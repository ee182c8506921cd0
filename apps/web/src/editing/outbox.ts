import { call, newId } from '../api/client.js';
import { graphql, type Operation, type Schema } from '../api/graphql.js';
import { isTransient } from '../api/http.js';
import { accepted, type Conflict, FailureFields, Refusal } from '../api/refusal.js';
import { refresh } from '../plan/live.js';
import { Value } from '../ui/value.js';

const RETRY_MILLISECONDS = 1000;

export type Edit = Schema<'EditInput'>;

const EditPlan = graphql(
  `
    mutation EditPlan($plan: ID!, $commandId: ID, $baseVersion: Int!, $edits: [EditInput!]!) {
      edit(plan: $plan, commandId: $commandId, baseVersion: $baseVersion, edits: $edits) {
        ... on Applied {
          events {
            version
          }
        }
        ...FailureFields
      }
    }
  `,
  [FailureFields],
);

interface Command {
  plan: string;
  commandId?: string | null;
}

export interface Dispute {
  conflicts: Conflict[];
  settle: (keepMine: boolean) => void;
}

/** Sends one plan's commands in order. Each is sent again under the same id until it is answered, so it takes effect once. */
export class Outbox {
  readonly waiting = new Value(0);
  readonly dispute = new Value<Dispute | undefined>(undefined);
  private last: Promise<unknown> = Promise.resolve();
  private readonly ownVersions = new Set<number>();

  constructor(private readonly plan: string) {}

  /** Sends a mutation whose field is aliased as `result`. It settles once the screen shows the outcome, and throws a `Refusal`. */
  send<Result extends object, Variables extends Command>(
    operation: Operation<{ result: Result }, Variables>,
    variables: Omit<Variables, keyof Command>,
  ): Promise<Exclude<Result, { code: string }>> {
    return this.enqueue(async () => accepted((await this.deliver(operation, variables)).result));
  }

  /** `seen` is the version that the user was looking at. A conflict is put to them, and later commands wait for their answer. */
  edit(seen: number, edits: Edit[]): Promise<void> {
    return this.enqueue(async () => {
      for (let baseVersion = seen; edits.length > 0;) {
        // One's own edits are seen, even if the screen has yet to show them.
        while (this.ownVersions.has(baseVersion + 1)) baseVersion++;
        try {
          const { events } = accepted((await this.deliver(EditPlan, { baseVersion, edits })).edit);
          for (const { version } of events) this.ownVersions.add(version);
          return;
        } catch (error) {
          if (!(error instanceof Refusal) || error.conflicts.length === 0) throw error;
          if (!(await this.ask(error.conflicts))) return;
          baseVersion = Math.max(...error.conflicts.map(({ by }) => by.version));
        }
      }
    });
  }

  private async enqueue<Result>(work: () => Promise<Result>): Promise<Result> {
    this.waiting.set(this.waiting.get() + 1);
    const done = this.last.then(work);
    this.last = done.catch(() => undefined);
    await this.last;
    this.waiting.set(this.waiting.get() - 1);
    await refresh(this.plan);
    return done;
  }

  private async deliver<Data, Variables extends Command>(
    operation: Operation<Data, Variables>,
    given: Omit<Variables, keyof Command>,
  ): Promise<Data> {
    const variables = { ...given, plan: this.plan, commandId: newId() } as Variables;
    for (;;) {
      try {
        return await call(operation, variables);
      } catch (error) {
        if (!isTransient(error)) throw error;
        await new Promise((resolve) => setTimeout(resolve, RETRY_MILLISECONDS));
      }
    }
  }

  private async ask(conflicts: Conflict[]): Promise<boolean> {
    const keepMine = await new Promise<boolean>((settle) => this.dispute.set({ conflicts, settle }));
    this.dispute.set(undefined);
    return keepMine;
  }
}

const outboxes = new Map<string, Outbox>();

/** An outbox outlives its plan's pages, so that leaving them loses nothing. */
export function outboxOf(plan: string): Outbox {
  const outbox = outboxes.get(plan) ?? new Outbox(plan);
  outboxes.set(plan, outbox);
  return outbox;
}

addEventListener('beforeunload', (event) => {
  if ([...outboxes.values()].some(({ waiting }) => waiting.get() > 0)) event.preventDefault();
});
