import type { Config, Logger } from '#service';
import type { EventStore } from '#store';
import type { OidcSettings } from './identity/oidc.js';
import type { Limits } from './limits/limits.js';

/** What the process has read and opened before any feature starts. Every provider may inject it. */
export class Environment {
  constructor(
    readonly config: Config,
    readonly logger: Logger,
    readonly store: EventStore,
    readonly limits: Limits,
    readonly oidc: OidcSettings | undefined,
  ) {}
}
