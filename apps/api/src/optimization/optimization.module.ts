import { Module } from '@nestjs/common';
import { CancelOptimizationHandler, StartOptimizationHandler } from './optimization.commands.js';
import { OptimizationResolver } from './optimization.resolver.js';
import { Runs } from './runs.js';

@Module({ providers: [Runs, OptimizationResolver, StartOptimizationHandler, CancelOptimizationHandler] })
export class OptimizationModule {}
