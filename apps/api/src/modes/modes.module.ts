import { Module } from '@nestjs/common';
import { PublishModeHandler, RetireModeHandler } from './mode.commands.js';
import { ModesResolver } from './modes.resolver.js';

@Module({ providers: [ModesResolver, PublishModeHandler, RetireModeHandler] })
export class ModesModule {}
