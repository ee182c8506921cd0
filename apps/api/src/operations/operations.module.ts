import { type DynamicModule, Module } from '@nestjs/common';
import { collectDefaultMetrics } from 'prom-client';
import type { Config, Logger } from '#service';
import { EventStore } from '#store';
import { Companion } from './companion.js';
import { Messaging } from './messaging.js';
import { OperationsController } from './operations.controller.js';

collectDefaultMetrics();

/** Health, readiness, metrics and Kafka. Any feature may inject `Messaging`, whose `broadcast` reaches other replicas. */
@Module({ controllers: [OperationsController], providers: [Companion] })
export class OperationsModule {
  static on(store: EventStore, config: Config, logger: Logger): DynamicModule {
    return {
      module: OperationsModule,
      global: true,
      providers: [
        { provide: EventStore, useValue: store },
        { provide: Messaging, useFactory: () => Messaging.open(config, store, logger) },
      ],
      exports: [Messaging],
    };
  }
}
