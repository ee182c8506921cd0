export type * from './explain/types.js';
export { type DecideOptions, DEFAULT_EFFORT, ENGINE_VERSION, type Pin } from './options.js';
export { Optimizer } from './optimize/optimizer.js';
export { isBetter, type Objective, type OptimizeInput, type Score } from './optimize/types.js';
export { schedule, Timeline } from './timeline.js';
