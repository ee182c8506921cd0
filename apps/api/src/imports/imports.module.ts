import { Module } from '@nestjs/common';
import { ImportIntervalsHandler, ImportRequestsHandler } from './import.commands.js';
import { ImportsResolver } from './imports.resolver.js';

@Module({ providers: [ImportsResolver, ImportIntervalsHandler, ImportRequestsHandler] })
export class ImportsModule {}
