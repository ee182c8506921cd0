import { Module } from '@nestjs/common';
import { RequestsResolver } from './requests.resolver.js';
import { SubmitRequestHandler } from './submit-request.js';

@Module({ providers: [RequestsResolver, SubmitRequestHandler] })
export class RequestsModule {}
