import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { Reflector } from '@nestjs/core';
import { callContextOf } from '../graphql/context.js';
import { forbidden } from '../graphql/errors.js';
import { Plans } from '../plans/plans.js';
import { Allow, type Requirement } from './allow.js';

/** Runs before every root field of the schema. */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly reflector: Reflector,
    private readonly plans: Plans,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    // Plain HTTP routes (health, metrics, the web app's files) serve nothing of any plan.
    if (context.getType() === 'http') return true;
    const requirement = this.reflector.get<Requirement | undefined>(Allow, context.getHandler());
    const { principal } = callContextOf(context);
    if (requirement === undefined) throw forbidden('This operation declares no permission, so nobody may use it.');
    if (requirement === 'admin' && !principal.admin) throw forbidden('Only an administrator may do that.');
    if (requirement === 'admin' || requirement === 'signedIn') return true;
    await this.plans.openFor(principal, context.getArgByIndex<{ plan: string }>(1).plan, requirement);
    return true;
  }
}
