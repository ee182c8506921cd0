import { Module } from '@nestjs/common';
import { EditPlanHandler, ReverseChangeHandler } from './edit.commands.js';
import { EditingResolver, resolverOf } from './editing.resolver.js';
import { OPERATIONS } from './operations.js';

@Module({ providers: [EditingResolver, ...OPERATIONS.map(resolverOf), EditPlanHandler, ReverseChangeHandler] })
export class EditingModule {}
