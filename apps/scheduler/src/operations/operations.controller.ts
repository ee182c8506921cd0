import { Controller, Get, Header, Inject, Query, ServiceUnavailableException } from '@nestjs/common';
import { register } from 'prom-client';
import type { RequestQueue } from '#queue';
import { type Readiness, readiness } from '#service';
import { EventStore } from '#store';
import { QUEUE } from '../tokens.js';

@Controller()
export class OperationsController {
  constructor(
    private readonly store: EventStore,
    @Inject(QUEUE) private readonly queue: RequestQueue,
  ) {}

  @Get('healthz')
  health(): { alive: true } {
    return { alive: true };
  }

  @Get('readyz')
  async ready(@Query('exclude') exclude: unknown): Promise<Readiness> {
    const report = readiness({ store: await this.store.isReady(), queue: this.queue.live }, exclude);
    if (!report.ready) throw new ServiceUnavailableException(report);
    return report;
  }

  @Get('metrics')
  @Header('Content-Type', register.contentType)
  metrics(): Promise<string> {
    return register.metrics();
  }
}
