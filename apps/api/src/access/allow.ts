import { Reflector } from '@nestjs/core';
import type { Permission } from '#domain';

/** A `Permission` is checked in the plan that the operation's `plan` argument names. */
export type Requirement = Permission | 'signedIn' | 'admin';

/** Declares what a query, mutation or subscription requires of its caller. One without this is denied to all. */
export const Allow = Reflector.createDecorator<Requirement>();
