export type * from './document.js';
export type * from './plan.js';
export * from './timeline.js';
