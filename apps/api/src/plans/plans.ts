import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import { type Permission, PERMISSIONS, PLAN_STREAM_PREFIX, planStream } from '#domain';
import { Environment } from '../environment.js';
import { forbidden, notFound } from '../graphql/errors.js';
import type { Principal } from '../identity/principal.js';
import { Workshop } from '../workshop/workshop.js';
import { OpenPlan } from './open-plan.js';
import { keepSnapshots } from './snapshots.js';

export const PLAN_ID = /^[\p{L}\p{N}_][\p{L}\p{N}\p{M} ._@~+-]{0,199}$/u;

const IDLE_MILLISECONDS = 15 * 60_000;

/** The plans that this process holds in memory. One is read when it is first wanted, and let go when idle. */
@Injectable()
export class Plans implements OnModuleDestroy {
  private readonly opening = new Map<string, Promise<OpenPlan>>();
  private readonly opened = new Map<string, OpenPlan>();
  private readonly sweeper = setInterval(() => this.closeIdle(), IDLE_MILLISECONDS).unref();

  constructor(
    private readonly environment: Environment,
    private readonly workshop: Workshop,
  ) {}

  private get loaded(): OpenPlan[] {
    return [...this.opened.values()];
  }

  onModuleDestroy(): void {
    clearInterval(this.sweeper);
    for (const plan of this.loaded) plan.close();
  }

  async ids(): Promise<string[]> {
    return (await this.environment.store.streams(PLAN_STREAM_PREFIX)).map((name) =>
      name.slice(PLAN_STREAM_PREFIX.length),
    );
  }

  isOpen(id: string): boolean {
    return this.opened.has(id);
  }

  /** Opens a plan whether or not it exists yet. It checks nobody's rights. */
  async open(id: string): Promise<OpenPlan> {
    const plan = this.opened.get(id) ?? (await (this.opening.get(id) ?? this.load(id)));
    plan.aggregate.check();
    plan.usedAt = Date.now();
    return plan;
  }

  /** To someone who is not a member, a plan does not exist. */
  async openFor(principal: Principal, id: string, permission: Permission): Promise<OpenPlan> {
    const plan = (principal.plan ?? id) === id && (await this.exists(id)) ? await this.open(id) : undefined;
    // Another replica may have created the plan, or granted the role, a moment ago.
    if (plan && (plan.state.version === 0 || !plan.viewer(principal).may(permission))) await plan.aggregate.catchUp();
    const viewer = plan?.viewer(principal);
    if (!plan?.state.version || !viewer?.may('read'))
      throw notFound(`There is no plan "${id}", or you are not a member of it.`);
    if (!viewer.may(permission)) {
      const roles = PERMISSIONS[permission].map((role) => role.replace(/[A-Z]/, ' $&').toLowerCase());
      throw forbidden(`That takes one of these roles in the plan: ${roles.join(', ')}.`);
    }
    return plan;
  }

  async exists(id: string): Promise<boolean> {
    if (this.opened.get(id)?.state.version) return true;
    return PLAN_ID.test(id) && (await this.environment.store.stream(planStream(id)).version()) > 0;
  }

  private load(id: string): Promise<OpenPlan> {
    const loading = OpenPlan.load(id, this.environment, this.workshop)
      .then((plan) => {
        this.opened.set(id, plan);
        keepSnapshots(plan, this.workshop, this.environment.logger);
        return plan;
      })
      .finally(() => this.opening.delete(id));
    this.opening.set(id, loading);
    return loading;
  }

  private closeIdle(): void {
    for (const plan of this.loaded) {
      if (plan.feed.subscribers > 0 || Date.now() - plan.usedAt < IDLE_MILLISECONDS) continue;
      this.opened.delete(plan.id);
      plan.close();
    }
  }
}
