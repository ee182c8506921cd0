/** Prints the GraphQL schema: `npm run schema` writes it to `schema.graphql`. */
import 'reflect-metadata';
import { NestFactory } from '@nestjs/core';
import { GraphQLSchemaHost } from '@nestjs/graphql';
import { printSchema } from 'graphql';
import { mkdtemp, rm } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createLogger, readConfig } from '#service';
import { openStore } from '#store';
import { ApiModule } from './api.module.js';
import { Environment } from './environment.js';
import { readLimits } from './limits/limits.js';

const config = readConfig({ SATRN_DATA: await mkdtemp(join(tmpdir(), 'satrn-schema-')) });
const store = await openStore(config);
const environment = new Environment(config, createLogger('api', 'error'), store, readLimits({}), undefined);
const app = await (await NestFactory.create(ApiModule.in(environment), { logger: ['error'] })).init();
console.log(printSchema(app.get(GraphQLSchemaHost).schema));
await app.close();
await store.close();
await rm(config.dataFolder, { recursive: true });
