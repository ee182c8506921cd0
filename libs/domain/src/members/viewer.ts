import type { Located } from '../elements/catalog.js';
import { type Element, isTaskModel, teamOf, textOf } from '../elements/element.js';
import { asPublished } from '../modes/versions.js';
import type { Mention } from '../plan/refusal.js';
import type { PlanState } from '../plan/state.js';
import type { Member } from './members.js';
import { type Permission, PERMISSIONS, type Role } from './permissions.js';

/** Someone whose identity has been checked. An administrator is a planner of every plan. */
export interface Actor {
  user: string;
  admin?: boolean;
}

/** Who records decisions. No user's name can have this form. */
export const SCHEDULER: Actor = { user: 'satrn:scheduler' };

/** What other teams see of a public service. */
export const OUTSIDE_FIELDS: readonly string[] = ['name', 'description', 'public', 'team'];

/** What one person may see and change in a plan. */
export class Viewer {
  readonly roles: readonly Role[];
  readonly teams: readonly string[];
  readonly seesAll: boolean;
  private readonly plans: boolean;
  private rightsKey?: string;

  /** For a past state, pass today's membership: rights are never those of the past. */
  constructor(
    readonly state: PlanState,
    readonly actor: Actor,
    member: Pick<Member, 'roles' | 'teams'> | undefined = state.members.get(actor.user),
  ) {
    this.roles = actor.admin ? ['planner'] : (member?.roles ?? []);
    this.teams = member?.teams ?? [];
    this.seesAll = this.may('readEverything');
    this.plans = this.may('editPlan');
  }

  /** The same person, with the same rights, looking at another state. */
  of(state: PlanState): Viewer {
    return new Viewer(state, this.actor, this);
  }

  /** Equal for people who may see and do the same. */
  get rights(): string {
    return (this.rightsKey ??= JSON.stringify([this.roles, this.plans ? [] : this.teams]));
  }

  may(permission: Permission): boolean {
    const allowed: readonly Role[] = PERMISSIONS[permission];
    return this.roles.some((role) => allowed.includes(role));
  }

  /** What belongs to no team is open to all. */
  seesTeam(team: string | undefined): boolean {
    return this.seesAll || team === undefined || this.teams.includes(team);
  }

  /** What belongs to no team is in the planners' care. */
  actsFor(team: string | undefined): boolean {
    return this.plans || (team !== undefined && this.teams.includes(team));
  }

  /** Whether the viewer may know of a model, and so use it. */
  seesOutside(model: Element): boolean {
    return !isTaskModel(model) || model.fields.public === true || this.seesTeam(teamOf(model));
  }

  /** Whether the viewer sees a model's parts. Those of equipment are the drafts of its modes. */
  seesInside(model: Element): boolean {
    if (model.kind === 'equipment') return this.may('readModeDrafts');
    return !isTaskModel(model) || this.seesTeam(teamOf(model));
  }

  sees({ model, parent }: Pick<Located, 'model' | 'parent'>): boolean {
    return parent ? this.seesInside(model) : this.seesOutside(model);
  }

  mayEdit(model: Element): boolean {
    if (isTaskModel(model)) return this.may('editTasks') && this.actsFor(teamOf(model));
    return this.may(model.kind === 'plan' ? 'editPlan' : 'editVehicle');
  }

  outsideOf(model: Element): Element {
    const fields = Object.entries(model.fields).filter(
      ([field]) => !isTaskModel(model) || OUTSIDE_FIELDS.includes(field),
    );
    return { ...model, fields: Object.fromEntries(fields), children: [] };
  }

  /** As much of a model as the viewer may see. */
  view(model: Element): Element | undefined {
    if (this.seesInside(model)) return model;
    if (model.kind === 'equipment') return asPublished(this.state, model);
    return this.seesOutside(model) ? this.outsideOf(model) : undefined;
  }

  /** Names an element as the user of something. That a service uses it is of that service's insides. */
  mention(element: Element, model = element): Mention {
    const { id, kind, fields } = element;
    return !isTaskModel(model) || this.seesInside(model) ? { kind, id, name: textOf(fields, 'name') } : { kind };
  }
}
