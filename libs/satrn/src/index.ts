export type * from './explain/types.js';
export { type DecideOptions, DEFAULT_EFFORT, ENGINE_VERSION, type Pin } from './options.js';
export { schedule, Timeline } from './timeline.js';
