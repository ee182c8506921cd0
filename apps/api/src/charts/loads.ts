import { scheduledRequests, type Viewer } from '#domain';
import { type Bar, barOf } from './bars.js';
import { type Change, MILLION, type Valued } from './series.js';
import { type VisibleRequest, type VisibleTask, WorkReader } from './visible-work.js';

type Owned<Part> = Part & { request?: string };

/** What tasks ask of one resource or one piece of equipment. */
export class Load {
  bars: Bar[] = [];
  changes: Owned<Change>[] = [];
  induced: Owned<Valued<string>>[] = [];
  /** It goes up with each change, so that what was worked out from a load can be kept until then. */
  revision = 0;

  add(request: string, task: VisibleTask, need: VisibleTask['needs'][number]): void {
    const { pieces } = task;
    const amount = 'amount' in need ? Number(need.amount) : MILLION;
    const change = (at: number, added: number, taken: number, load: number): unknown =>
      this.changes.push({ at, added, taken, load, request });
    this.revision++;
    if (this.bars.at(-1)?.task !== task.id)
      for (const piece of pieces) this.bars.push(barOf(piece, task.model, task.id, request));
    if (need.kind === 'take') change(pieces[0].start, 0, amount, 0);
    else if (need.kind === 'produce') change(pieces[pieces.length - 1].end, amount, 0, 0);
    else if ('state' in need)
      for (const { start, end } of pieces) this.induced.push({ start, end, value: need.state, request });
    else {
      for (const { start, end } of pieces) {
        change(start, 0, 0, amount);
        change(end, 0, 0, -amount);
      }
    }
  }

  remove(requests: ReadonlySet<string | undefined>): void {
    const stays = ({ request }: Owned<object>): boolean => !requests.has(request);
    if (this.bars.every(stays)) return;
    this.revision++;
    this.bars = this.bars.filter(stays);
    this.changes = this.changes.filter(stays);
    this.induced = this.induced.filter(stays);
  }
}

/** The scheduled work that one viewer may see. Keeping it up to date reads only the requests that were decided since. */
export class Loads {
  private readonly loads = { resource: new Map<string, Load>(), equipment: new Map<string, Load>() };
  private readonly reader = new WorkReader();
  private readonly known = new Map<string, { decision: unknown; request: VisibleRequest | undefined }>();

  on(kind: 'resource' | 'equipment', name: string): Load {
    let load = this.loads[kind].get(name);
    if (!load) this.loads[kind].set(name, (load = new Load()));
    return load;
  }

  /** Returns the requests, in order of start. */
  update(viewer: Viewer): VisibleRequest[] {
    const records = scheduledRequests(viewer.state);
    const gone = new Set(this.known.keys());
    const fresh = records.filter(({ id, decision }) => !(this.known.get(id)?.decision === decision && gone.delete(id)));
    for (const id of gone) this.known.delete(id);
    if (gone.size > 0)
      for (const load of [...this.loads.resource.values(), ...this.loads.equipment.values()]) load.remove(gone);
    for (const record of fresh) {
      const request = this.reader.read(viewer, record);
      this.known.set(record.id, { decision: record.decision, request });
      for (const task of request?.tasks ?? []) this.add(record.id, task);
    }
    return [...this.known.values()]
      .map(({ request }) => request)
      .filter((request) => request !== undefined)
      .sort((a, b) => a.start - b.start);
  }

  private add(request: string, task: VisibleTask): void {
    for (const need of task.needs) {
      if (need.kind === 'duration' || need.kind === 'require' || need.kind === 'avoid') continue;
      const load =
        need.kind === 'equipment' ? this.on('equipment', need.equipment) : this.on('resource', need.resource);
      load.add(request, task, need);
    }
  }
}
