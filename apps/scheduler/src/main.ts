import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { frameworkLogger, runService } from '#service';
import { openStore } from '#store';
import { SchedulerModule } from './scheduler.module.js';

await runService('scheduler', async (config, logger) => {
  const module = SchedulerModule.on(await openStore(config), config, logger);
  const options = { logger: frameworkLogger(logger), abortOnError: false };
  if (config.schedulerPort === undefined) {
    const context = await NestFactory.createApplicationContext(module, options);
    return { close: () => context.close() };
  }
  const app = await NestFactory.create(module, { ...options, forceCloseConnections: true });
  await app.listen(config.schedulerPort, config.host);
  return { url: await app.getUrl(), close: () => app.close() };
});
