import type { Logger } from '#service';
import { SNAPSHOT_INTERVAL } from '#store';
import type { Workshop } from '../workshop/workshop.js';
import type { OpenPlan } from './open-plan.js';

/** Has a worker write snapshots as the plan grows. After a failure it waits for as long as after a success. */
export function keepSnapshots(plan: OpenPlan, workshop: Workshop, logger: Logger): void {
  let [saved, saving] = [plan.snapshotVersion, false];
  const saveIfDue = (): void => {
    if (saving || plan.state.version - saved < SNAPSHOT_INTERVAL) return;
    [saved, saving] = [plan.state.version, true];
    workshop
      .run('saveSnapshots', plan.id, undefined)
      .then((version) => (saved = version))
      .catch((err: unknown) => workshop.stopping || logger.warn({ err, plan: plan.id }, 'cannot write a snapshot'))
      .finally(() => (saving = false));
  };
  plan.aggregate.listen(saveIfDue);
  saveIfDue();
}
