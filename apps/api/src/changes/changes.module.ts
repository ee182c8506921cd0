import { Module } from '@nestjs/common';
import { CHANGE_HANDLERS } from './change.commands.js';
import { ChangesResolver } from './changes.resolver.js';
import { RequestStandingResolver, TimelineStandingResolver } from './standing.resolver.js';

@Module({ providers: [ChangesResolver, RequestStandingResolver, TimelineStandingResolver, ...CHANGE_HANDLERS] })
export class ChangesModule {}
