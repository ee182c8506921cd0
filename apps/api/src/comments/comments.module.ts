import { Module } from '@nestjs/common';
import { ReplyHandler, ResolveThreadHandler, StartThreadHandler } from './comment.commands.js';
import { CommentsResolver } from './comments.resolver.js';

@Module({ providers: [CommentsResolver, StartThreadHandler, ReplyHandler, ResolveThreadHandler] })
export class CommentsModule {}
