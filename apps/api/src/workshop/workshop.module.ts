import { Global, Module } from '@nestjs/common';
import { Workshop } from './workshop.js';

@Global()
@Module({ providers: [Workshop], exports: [Workshop] })
export class WorkshopModule {}
