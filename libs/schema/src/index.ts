export type * from './document.js';
export type * from './plan.js';
export * from './timeline.js';

export { FaultError, formatFault, type Fault, type FaultCode, type Outcome, type Path } from './fault.js';
export { planJsonSchema } from './format/file.js';
export { documentToJson, printDocument } from './print.js';
export { planOf, readDocument, readPlan, type DocumentReading } from './read.js';
export { readTimeline } from './read-timeline.js';
export { referencesOf, type ModelKind, type Reference, type Referrers } from './references.js';
export { SECTIONS, type Lookup, type PlanSource } from './resolve/catalogue.js';
export { resolvePlan, Resolver } from './resolve/resolver.js';
export type { SourceFile } from './source/decode.js';
export * from './timeline-json.js';
export { formatAmount, parseAmount } from './values/amount.js';
export { formatDuration, parseDuration } from './values/duration.js';
export { formatInstant, parseInstant } from './values/instant.js';
export { UTC, zoneNamed } from './values/zone.js';
