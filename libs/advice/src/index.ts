export { type Advice, type AdviceOptions, advise, type FullFix } from './advise.js';
export { type AdviceJson, adviceToJson, type FixJson } from './json.js';
