/** Why a scheduled request is where it is. Each answer comes from asking for the better thing, with the rest kept. */
import type { Activity, Occurrence, Performance, Reason, Requirement, Sequence, Task } from '#schema';
import type { Restriction } from '../compile/pins.js';
import { type Alternative, alternativesOf } from '../compile/request.js';
import type { Answer } from '../decide.js';
import { describe } from '../reasons/describe.js';
import { list } from '../reasons/words.js';
import type { Inquiry } from './inquiry.js';
import type { Delay, ExplainOptions, PassedOver } from './types.js';

const MOST_EXPLAINED = 50;

interface Placed {
  readonly occurrence: Occurrence;
  readonly model: Activity | Sequence;
  /** Whether it is, or is in, a standby, a filler or a segment, which come and go with what is around them. */
  readonly derived: boolean;
  /** Whether it is, or is in, an occurrence of a cyclic item. */
  readonly cyclic: boolean;
}

function* walk(occurrence: Occurrence, model: Activity | Sequence, derived = false, cyclic = false): Generator<Placed> {
  yield { occurrence, model, derived, cyclic };
  if (occurrence.kind === 'activity' || model.kind === 'activity') return;
  const { items, relations } = model.scenarios.find(({ name }) => name === occurrence.scenario) ?? model.scenarios[0];
  const followers = relations.map((each) =>
    each.kind === 'coverage' ? each.items[0] : 'standby' in each ? each.standby : 'filler' in each ? each.filler : null,
  );
  for (const item of items) {
    if (item.existing) continue;
    for (const inner of occurrence.items.get(item.name) ?? [])
      yield* walk(inner, item.model, derived || followers.includes(item), cyclic || 'variance' in item.spacing);
  }
}

export class PlacementInquiry {
  private readonly placed: Placed[];
  private readonly asked: Placed[];
  private readonly alternatives: Alternative[];
  private readonly taken: number;

  constructor(
    private readonly inquiry: Inquiry,
    private readonly placement: Occurrence,
    { task, notBefore }: ExplainOptions,
  ) {
    const { ledger, request } = inquiry;
    const { window, scenario } = placement as Partial<Performance>;
    this.placed = [...walk(placement, request.model)];
    const inside = (outer: string, id: string): boolean => id === outer || id.startsWith(`${outer}/`);
    const related = ({ occurrence: { id } }: Placed): boolean =>
      task === undefined || inside(id, task) || inside(task, id);
    this.asked = this.placed.filter(related).slice(0, MOST_EXPLAINED);
    this.alternatives = alternativesOf(ledger, request, notBefore);
    this.taken = this.alternatives.findIndex(
      (each) => each.bounds.window === window && each.scenario?.name === scenario,
    );
  }

  delays(): Delay[] {
    return this.asked
      .filter(({ occurrence }) => occurrence.kind === 'activity')
      .map(({ occurrence: { id, start }, cyclic }) => {
        const kept = this.keep(() => true).map(([pin, each]) => ({
          ...pin,
          latestStart: each.kind === 'activity' ? each.start : undefined,
        }));
        const answer = this.askHere([...kept, { task: id, purpose: 'ask', latestStart: start - 1 }]);
        return { task: id, start, reasons: this.reasonsOf(answer, 'it could start earlier', cyclic) };
      });
  }

  passedOver(): PassedOver[] {
    return this.asked.flatMap(({ occurrence, model }) => {
      if (occurrence.kind === 'activity') return this.options(occurrence, model as Activity);
      return this.windowsAndScenarios(occurrence, model as Sequence);
    });
  }

  private windowsAndScenarios({ id, window, scenario }: Performance, { scenarios }: Sequence): PassedOver[] {
    const ask = (kind: 'window' | 'scenario', position: number): PassedOver => {
      const wanted = kind === 'window' ? { window: position } : { window, scenario: scenarios[position].name };
      const matches = ({ bounds, scenario: each }: Alternative): boolean =>
        bounds.window === wanted.window && (kind === 'window' || each === scenarios[position]);
      const answer =
        id === this.placement.id
          ? this.inquiry.ask({ alternatives: this.alternatives.filter(matches) })
          : this.askHere([...this.keepAllBut(id), { task: id, purpose: 'ask', ...wanted }]);
      const label = `${kind} ${kind === 'window' ? position + 1 : scenarios[position].name}`;
      return { occurrence: id, kind, position, label, reasons: this.reasonsOf(answer, `${label} would fit`) };
    };
    const before = (count: number): number[] => Array.from({ length: Math.max(0, count) }, (_, i) => i);
    return [
      ...before(window ?? 0).map((position) => ask('window', position)),
      ...before(scenarios.findIndex(({ name }) => name === scenario)).map((position) => ask('scenario', position)),
    ];
  }

  private options(task: Task, activity: Activity): PassedOver[] {
    const { id, choices } = task;
    return groupsMet(activity.requires, [...choices]).flatMap(({ requires }, group) =>
      requires.slice(0, choices[group]).map((option, position): PassedOver => {
        const pin: Restriction = { task: id, purpose: 'ask', choices: [...choices.slice(0, group), position] };
        const label = `option ${position + 1} (${list(namesIn(option)) || 'no resource'})`;
        // Other tasks may be locked in to the same option, so they keep their lengths alone.
        const ask = (kept: Restriction[]): Answer =>
          this.askHere([...kept.map((each) => ({ ...each, choices: undefined })), pin]);
        // If the option fits at some length, the question is why it does not at the length that the task has.
        const anyLength = ask(this.keepAllBut(id));
        const answer = anyLength.status === 'scheduled' ? ask(this.keep(() => true).map(([each]) => each)) : anyLength;
        const reasons = this.reasonsOf(answer, `${label} would fit`);
        return { occurrence: id, kind: 'option', position, group, label, reasons };
      }),
    );
  }

  private keepAllBut(id: string): Restriction[] {
    return this.keep((other) => other !== id && !other.startsWith(`${id}/`)).map(([pin]) => pin);
  }

  /** Pins that hold occurrences to their scenarios, windows, options and lengths. */
  private keep(wanted: (id: string) => boolean): [Restriction, Occurrence][] {
    return this.placed
      .filter(({ occurrence, derived }) => !derived && wanted(occurrence.id))
      .map(({ occurrence }): [Restriction, Occurrence] => {
        const { id: task } = occurrence;
        if (occurrence.kind === 'sequence') {
          return [{ task, purpose: 'keep', scenario: occurrence.scenario, window: occurrence.window }, occurrence];
        }
        const length = (occurrence.fragments ?? [occurrence]).reduce((sum, { start, end }) => sum + end - start, 0);
        return [{ task, purpose: 'keep', choices: occurrence.choices, length }, occurrence];
      });
  }

  private askHere(pins: Restriction[]): Answer {
    return this.inquiry.ask({ pins, alternatives: this.taken < 0 ? undefined : [this.alternatives[this.taken]] });
  }

  private reasonsOf(answer: Answer, possible: string, cyclic = false): Reason[] {
    const { ledger, request } = this.inquiry;
    if (answer.status === 'undecided') return [answer.reason];
    if (answer.status === 'rejected') return describe(ledger, request, answer.refutations());
    const why =
      piecesIn([...walk(answer.placement, request.model)]) > piecesIn(this.placed)
        ? 'but in more pieces, and fewer are preferred'
        : cyclic
          ? 'but a cyclic item keeps as near to its slot as it can'
          : 'so it gave way to something preferred, or the timeline was fuller when it was placed';
    const message = `no rule is in the way: ${possible}, ${why}`;
    return [{ code: 'preference', message, about: [request.model.name] }];
  }
}

function piecesIn(placed: readonly Placed[]): number {
  return placed.reduce(
    (sum, { occurrence }) => sum + ('fragments' in occurrence ? occurrence.fragments!.length : 1),
    0,
  );
}

/** The `oneOf` groups that a task with these choices meets, in their order. It uses up the choices. */
function groupsMet(requires: readonly Requirement[], choices: number[]): (Requirement & { kind: 'oneOf' })[] {
  return requires.flatMap((requirement) => {
    if (requirement.kind === 'oneOf')
      return [requirement, ...groupsMet([requirement.requires[choices.shift()!]], choices)];
    return 'requires' in requirement ? groupsMet(requirement.requires, choices) : [];
  });
}

function namesIn(requirement: Requirement): string[] {
  if (requirement.kind === 'equipment') return [requirement.equipment];
  if ('resource' in requirement) return [requirement.resource];
  return 'requires' in requirement ? requirement.requires.flatMap(namesIn) : [];
}
