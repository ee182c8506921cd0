/** Another writer got there first, and nothing was written. Catch up and decide again. */
export class VersionConflictError extends Error {
  override readonly name = 'VersionConflictError';

  constructor(
    readonly stream: string,
    readonly expectedVersion: number,
  ) {
    super(`The stream ${stream} is not at version ${expectedVersion}.`);
  }
}

/** The store did not answer. An append may or may not have been written; sending the very same one again is safe. */
export class StoreUnavailableError extends Error {
  override readonly name = 'StoreUnavailableError';
}

/** There is no room left, and nothing was written. */
export class StoreFullError extends Error {
  override readonly name = 'StoreFullError';
}

/** The store cannot be used as it is, and trying again will not help. The message says what to do. */
export class StoreRefusedError extends Error {
  override readonly name = 'StoreRefusedError';
}

export class DamagedStreamError extends Error {
  override readonly name = 'DamagedStreamError';

  constructor(
    readonly stream: string,
    readonly version: number,
    readonly fault: string,
  ) {
    super(`Event ${version} of ${stream} is damaged: ${fault}.`);
  }
}
