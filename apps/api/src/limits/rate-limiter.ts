import { Injectable } from '@nestjs/common';
import { Environment } from '../environment.js';
import { Refused } from '../graphql/errors.js';
import { overLimit } from './limits.js';

/** A user who has been quiet may spend this many seconds' worth at once. */
const BURST_SECONDS = 5;
const SWEEP_ABOVE = 10_000;

/** A leaky bucket for each user, held as the time at which it will have drained. */
@Injectable()
export class RateLimiter {
  private readonly drainedAt = new Map<string, number>();

  constructor(private readonly environment: Environment) {}

  admit(user: string, now = performance.now()): void {
    const { limits } = this.environment;
    const drainedAt = Math.max(now, this.drainedAt.get(user) ?? 0) + 1000 / limits.requestsPerSecond;
    if (drainedAt - now > BURST_SECONDS * 1000) {
      throw new Refused(overLimit(limits, 'requestsPerSecond', 'A user may send at most % operations a second'));
    }
    this.drainedAt.set(user, drainedAt);
    if (this.drainedAt.size <= SWEEP_ABOVE) return;
    for (const [other, time] of this.drainedAt) if (time < now) this.drainedAt.delete(other);
  }
}
