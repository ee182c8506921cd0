export type { Broadcast } from './broadcast.js';
export type { Relay } from './kafka/relay.js';
export { Loop } from './loop.js';
export { openBroadcast, openQueue, startRelay } from './open.js';
export type { Look, RequestQueue } from './request-queue.js';
