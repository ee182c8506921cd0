import { Module } from '@nestjs/common';
import { DocumentsResolver } from './documents.resolver.js';
import { PushHandler } from './push.js';

@Module({ providers: [DocumentsResolver, PushHandler] })
export class DocumentsModule {}
