import { Injectable } from '@nestjs/common';
import type { Run } from '#domain';
import { Optimizations } from '#store';
import { Environment } from '../environment.js';
import { notFound } from '../graphql/errors.js';
import { Optimization } from './optimization.view.js';

@Injectable()
export class Runs extends Optimizations {
  constructor(environment: Environment) {
    super(environment.store);
  }

  of(plan: string): Run[] {
    return [...this.runs.values()].filter((run) => run.plan === plan);
  }

  /** Rights are checked in a plan, so a run is found only through its own. */
  named(plan: string, id: string): Run {
    const run = this.runs.get(id);
    if (run?.plan !== plan) throw notFound(`The plan has no optimisation with the id "${id}".`);
    return run;
  }

  async view(run: Run): Promise<Optimization> {
    return Optimization.of(run, run.status === 'running' ? (await this.pulseOf(run))?.progress : undefined);
  }
}
