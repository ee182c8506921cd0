import { createParamDecorator, type ExecutionContext } from '@nestjs/common';
import type { Principal } from '../identity/principal.js';

/** What every resolver knows of its caller. */
export interface CallContext {
  principal: Principal;
  /** Over a WebSocket, aborts when that closes. */
  connection?: AbortSignal;
}

export function callContextOf(context: ExecutionContext): CallContext {
  return context.getArgByIndex<CallContext>(2);
}

/** Gives a resolver its `Principal`. */
export const Caller = createParamDecorator((_: unknown, context: ExecutionContext) => callContextOf(context).principal);
