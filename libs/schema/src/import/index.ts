export { importIntervals, type Imported } from './intervals.js';
export type { Form, ImportTarget, IntervalOptions, TableOptions } from './options.js';
export { importRequests } from './requests.js';
