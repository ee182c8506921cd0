import { type Actor, type CommandContext, type NewEvent, sameValue, type Transaction } from '#domain';
import type { Reason } from '#schema';
import type { Survey } from '../changes/jobs.js';
import { randomId } from '../storage/ids.js';
import type { Workshop } from '../workshop/workshop.js';

/** Verifying fewer requests than this costs the main thread less than a worker's round trip would cost the caller. */
const MANY_REQUESTS = 500;
/** If the plan keeps changing under the worker, the main thread verifies after all. */
const MOST_SURVEYS = 3;

class SurveyNeeded extends Error {
  constructor(readonly edits: NewEvent[]) {
    super('A worker must verify the timeline first.');
  }
}

/**
 * A change of the world marks what it breaks, which takes verifying the whole timeline. Where that is long, this stops
 * the command, has a worker do it, and runs the command again with the answer. It serves one command.
 */
export class Surveyor {
  /** The version that the command's marks rest on, if a worker found them. */
  readVersion: number | undefined;
  private last?: Survey & { edits: NewEvent[] };
  private surveys = 0;
  private readonly ids: string[] = [];

  constructor(
    private readonly workshop: Workshop,
    private readonly plan: string,
    private readonly actor: Actor,
  ) {}

  async run<Value>(commit: () => Promise<Value>): Promise<Value> {
    for (; ; this.surveys++) {
      try {
        return await commit();
      } catch (error) {
        if (!(error instanceof SurveyNeeded)) throw error;
        const { edits } = error;
        const actor = { user: this.actor.user };
        // The edits may no longer apply to the state that the worker reads. Deciding again says why.
        const found = await this.workshop.run('survey', this.plan, { actor, edits }).catch((failure: unknown) => {
          if (this.workshop.stopping) throw failure;
          return undefined;
        });
        this.last = found && { ...found, edits };
      }
    }
  }

  /** For one try at deciding. Each gets the same ids, so that the same edits come out. */
  context(): Pick<CommandContext, 'newId' | 'findBroken'> {
    let used = 0;
    this.readVersion = undefined;
    return {
      newId: () => (this.ids[used++] ??= randomId()),
      findBroken: (transaction) => this.findBroken(transaction),
    };
  }

  private findBroken({ before, events }: Transaction): Map<string, Reason[]> | undefined {
    if (before.requests.size < MANY_REQUESTS) return undefined;
    const { last } = this;
    const edits = events.filter(({ type }) => type !== 'RequestRebound');
    if (
      last &&
      Math.max(before.worldVersion, before.rearrangedVersion) <= last.version &&
      sameValue(edits, last.edits)
    ) {
      this.readVersion = last.version;
      return last.broken;
    }
    if (this.surveys < MOST_SURVEYS) throw new SurveyNeeded(edits);
    return undefined;
  }
}
