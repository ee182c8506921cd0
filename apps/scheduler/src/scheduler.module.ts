import { type DynamicModule, Module, type OnApplicationShutdown } from '@nestjs/common';
import { openQueue } from '#queue';
import type { Config, Logger } from '#service';
import { EventStore } from '#store';
import { Dispatcher } from './dispatch/dispatcher.js';
import { OperationsController } from './operations/operations.controller.js';
import { Reporter } from './operations/reporter.js';
import { OptimizationRunner } from './optimizing/optimization-runner.js';
import { CONFIG, LOGGER, QUEUE } from './tokens.js';

@Module({ controllers: [OperationsController], providers: [Dispatcher, Reporter, OptimizationRunner] })
export class SchedulerModule implements OnApplicationShutdown {
  constructor(private readonly store: EventStore) {}

  static on(store: EventStore, config: Config, logger: Logger): DynamicModule {
    return {
      module: SchedulerModule,
      providers: [
        { provide: CONFIG, useValue: config },
        { provide: LOGGER, useValue: logger },
        { provide: EventStore, useValue: store },
        { provide: QUEUE, useFactory: () => openQueue(config, store, logger) },
      ],
    };
  }

  onApplicationShutdown(): Promise<void> {
    return this.store.close();
  }
}
