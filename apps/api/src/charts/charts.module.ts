import { Module } from '@nestjs/common';
import { ChartResolver } from './chart.resolver.js';
import { TimelineFileResolver } from './export.resolver.js';

@Module({ providers: [ChartResolver, TimelineFileResolver] })
export class ChartsModule {}
