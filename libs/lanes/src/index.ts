export { faultOfGoal } from './goal.js';
export { type Found, REPRODUCIBLE_LANES, search, type SearchOptions, type SearchProgress } from './search.js';
