import { Module } from '@nestjs/common';
import { ExplainResolver } from './explain.resolver.js';

@Module({ providers: [ExplainResolver] })
export class ExplainModule {}
