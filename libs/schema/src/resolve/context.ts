import type { ResourceDoc } from '../document.js';
import { LIMITS } from '../limits.js';
import type { Activity, ModelName, Requirement, Sequence } from '../plan.js';
import type { Clock, EventFinder } from './clock.js';
import type { Site } from './site.js';

/** How large a model is with all that it embeds written out. Models are shared, so this can grow exponentially. */
export class Bulk {
  size = 0;
  depth = 0;

  /** Counts one element, `depth` levels down, and all that it embeds. */
  add(depth: number, embedded?: Bulk): void {
    this.size += 1 + (embedded?.size ?? 0);
    this.depth = Math.max(this.depth, depth + (embedded?.depth ?? 0));
  }

  /** What embeds a model that is over a limit is blocked by it, and is not at fault as well. */
  check(site: Site): void {
    if (this.depth > LIMITS.modelDepth) {
      site.report('limit', `Groups, modes and sequences are nested more than ${LIMITS.modelDepth} deep in this.`);
    } else if (this.size > LIMITS.modelSize) {
      site.report('limit', `With all that it embeds, this has more than ${LIMITS.modelSize} requirements and items.`);
    } else return;
    this.size = this.depth = 0;
  }
}

/**
 * What one model may ask about the rest of the plan. Each look-up reports an unknown name at `site`, and records
 * there that the model depends on what it found.
 */
export interface Context {
  readonly clock: Clock;
  readonly event: EventFinder;
  /** One of another kind than `only` is a fault, and is not followed. */
  resource(name: string, site: Site, only?: ResourceDoc['kind']): ResourceDoc | undefined;
  /** `site` is that of the requirement. */
  mode(equipment: string, mode: string, site: Site): Embedded<readonly Requirement[]> | undefined;
  model(kind: 'activity' | 'sequence', name: string, site: Site): Embedded<Activity | Sequence> | undefined;
  /** For an existing item, which needs no more of a model than that it is there. */
  mention(model: ModelName, site: Site): void;
}

export interface Embedded<T> {
  value: T;
  bulk: Bulk;
}
