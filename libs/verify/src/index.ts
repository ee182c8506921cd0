export { type Booking, brokenBookings, dependents } from './changes.js';
export { Verifier } from './verifier.js';
export { verify } from './verify.js';
export type { Violation } from './violation.js';
