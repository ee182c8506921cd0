import { Module } from '@nestjs/common';
import { RemoveMemberHandler, SetMemberHandler } from './member.commands.js';
import { MembersResolver } from './members.resolver.js';

@Module({ providers: [MembersResolver, SetMemberHandler, RemoveMemberHandler] })
export class MembersModule {}
