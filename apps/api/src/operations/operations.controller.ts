import { Controller, Get, Header, Query, ServiceUnavailableException } from '@nestjs/common';
import { register } from 'prom-client';
import { type Readiness, readiness } from '#service';
import { EventStore } from '#store';
import { Companion } from './companion.js';
import { Messaging } from './messaging.js';

/** These routes need no token, so they say nothing of any plan. */
@Controller()
export class OperationsController {
  constructor(
    private readonly store: EventStore,
    private readonly messaging: Messaging,
    private readonly companion: Companion,
  ) {}

  @Get('healthz')
  health(): { alive: true } {
    return { alive: true };
  }

  @Get('readyz')
  async ready(@Query('exclude') exclude: unknown): Promise<Readiness> {
    const checks = {
      store: await this.store.isReady(),
      kafka: this.messaging.live,
      scheduler: await this.companion.ready(),
    };
    const report = readiness(checks, exclude);
    if (!report.ready) throw new ServiceUnavailableException(report);
    return report;
  }

  @Get('metrics')
  @Header('Content-Type', register.contentType)
  async metrics(): Promise<string> {
    return (await register.metrics()) + (await this.companion.metrics());
  }
}
