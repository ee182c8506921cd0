import { type IQueryHandler, Query, QueryHandler } from '@nestjs/cqrs';
import { Environment } from '../environment.js';
import { Refused } from '../graphql/errors.js';
import type { Principal } from '../identity/principal.js';
import { PlanView } from './plan.view.js';
import { Plans } from './plans.js';
import { Rosters } from './rosters.js';

export class ReadPlan extends Query<PlanView> {
  constructor(
    readonly principal: Principal,
    readonly id: string,
    readonly asOf: { version?: number; at?: Date } = {},
  ) {
    super();
  }
}

@QueryHandler(ReadPlan)
export class ReadPlanHandler implements IQueryHandler<ReadPlan> {
  constructor(private readonly plans: Plans) {}

  async execute({ principal, id, asOf }: ReadPlan): Promise<PlanView> {
    // So that one reads what one wrote through another replica. A role may have been lost in those events.
    await (await this.plans.openFor(principal, id, 'read')).aggregate.catchUp();
    const plan = await this.plans.openFor(principal, id, 'read');
    const viewer = plan.viewer(principal);
    const wanted = await plan.past.wholeVersion(asOf);
    if (wanted === plan.state.version) return new PlanView(plan, viewer);
    return new PlanView(plan, viewer.of(await plan.past.stateAt(wanted)));
  }
}

export class ListPlans extends Query<PlanView[]> {
  /** With a `parent`, it lists only that plan's branches. */
  constructor(
    readonly principal: Principal,
    readonly parent?: string,
  ) {
    super();
  }
}

@QueryHandler(ListPlans)
export class ListPlansHandler implements IQueryHandler<ListPlans> {
  constructor(
    private readonly plans: Plans,
    private readonly rosters: Rosters,
    private readonly environment: Environment,
  ) {}

  /** A plan that cannot be read is left out, so that it does not hide the others. */
  async execute(query: ListPlans): Promise<PlanView[]> {
    const { principal, parent } = query;
    const views: PlanView[] = [];
    for (const id of await this.plans.ids()) {
      try {
        if (!this.plans.isOpen(id) && !(await this.isWorthOpening(id, query))) continue;
        const plan = await this.plans.openFor(principal, id, 'read');
        if (parent === undefined || plan.state.origin?.plan === parent)
          views.push(new PlanView(plan, plan.viewer(principal)));
      } catch (err) {
        if (!(err instanceof Refused)) this.environment.logger.error({ err, plan: id }, 'cannot read a plan');
      }
    }
    return views;
  }

  private async isWorthOpening(id: string, { principal, parent }: ListPlans): Promise<boolean> {
    if (principal.admin && parent === undefined) return true;
    const roster = await this.rosters.of(id);
    return (principal.admin || roster.users.has(principal.user)) && (parent === undefined || roster.parent === parent);
  }
}
