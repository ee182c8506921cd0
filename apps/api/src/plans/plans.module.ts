import { Global, Module } from '@nestjs/common';
import { CreatePlanHandler } from './create-plan.js';
import { ListPlansHandler, ReadPlanHandler } from './plan.queries.js';
import { Plans } from './plans.js';
import { PlansResolver } from './plans.resolver.js';
import { Rosters } from './rosters.js';

@Global()
@Module({
  providers: [Plans, Rosters, PlansResolver, CreatePlanHandler, ReadPlanHandler, ListPlansHandler],
  exports: [Plans],
})
export class PlansModule {}
