import { Module } from '@nestjs/common';
import { BranchPlanHandler, MergeBranchHandler } from './branch.commands.js';
import { BranchesResolver } from './branches.resolver.js';

@Module({ providers: [BranchesResolver, BranchPlanHandler, MergeBranchHandler] })
export class BranchesModule {}
