import { Module } from '@nestjs/common';
import { AuditResolver } from './audit.resolver.js';
import { HistoryResolver } from './history.resolver.js';

@Module({ providers: [HistoryResolver, AuditResolver] })
export class HistoryModule {}
