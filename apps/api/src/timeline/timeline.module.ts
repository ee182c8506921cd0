import { Module } from '@nestjs/common';
import { PlanTimelineResolver, TimelineResolver } from './timeline.resolver.js';

@Module({ providers: [PlanTimelineResolver, TimelineResolver] })
export class TimelineModule {}
