import { Module } from '@nestjs/common';
import { Presence } from './presence.js';
import { PresenceResolver } from './presence.resolver.js';

@Module({ providers: [Presence, PresenceResolver] })
export class PresenceModule {}
