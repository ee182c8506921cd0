import { requestOf, type RequestRecord, type Viewer, viewResult } from '#domain';
import type { Activity, Interval, Occurrence, Sequence, Task } from '#schema';
import { entriesOf, type Entry } from '#schema/export';

type Needs = Entry['needs'];

export interface VisibleTask {
  id: string;
  model: string;
  /** Its fragments, or else the whole. */
  pieces: readonly Interval[];
  needs: Needs;
}

export interface VisibleRequest extends Interval {
  id: string;
  tasks: VisibleTask[];
}

/** Reads the tasks of requests. Thousands of tasks share a few models and choices, so what those mean is remembered. */
export class WorkReader {
  private readonly models = new Map<string, Activity | Sequence>();
  private readonly needs = new Map<Activity, Map<string, Needs>>();

  /** Another team's service is one task that needs nothing, so that no chart gives its insides away. */
  read(viewer: Viewer, record: RequestRecord): VisibleRequest | undefined {
    const result = viewResult(viewer, record);
    if (result?.status !== 'scheduled') return undefined;
    const tasks: VisibleTask[] = [];
    const visit = (occurrence: Occurrence, of: Activity | Sequence | undefined): void => {
      const { id, model } = occurrence;
      if ('closed' in occurrence) {
        tasks.push({ id, model, pieces: [occurrence], needs: [] });
      } else if (occurrence.kind === 'activity') {
        const needs = of?.kind === 'activity' ? this.needsOf(occurrence, of) : [];
        tasks.push({ id, model, pieces: occurrence.fragments ?? [occurrence], needs });
      } else {
        const scenario =
          of?.kind === 'sequence' ? of.scenarios.find(({ name }) => name === occurrence.scenario) : undefined;
        for (const item of scenario?.items ?? []) {
          if (!item.existing) for (const inner of occurrence.items.get(item.name) ?? []) visit(inner, item.model);
        }
      }
    };
    const { placement } = result;
    const model = this.models.get(record.pinSet) ?? requestOf(viewer.state, record).model;
    this.models.set(record.pinSet, model);
    visit(placement, model);
    return { id: record.id, start: placement.start, end: placement.end, tasks };
  }

  private needsOf(placement: Task, activity: Activity): Needs {
    const byChoices = this.needs.get(activity) ?? new Map<string, Needs>();
    const key = placement.choices.join();
    const needs = byChoices.get(key) ?? entriesOf({ request: '', status: 'scheduled', placement }, activity)[0].needs;
    this.needs.set(activity, byChoices.set(key, needs));
    return needs;
  }
}
