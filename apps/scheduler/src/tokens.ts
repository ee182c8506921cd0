/** What the module provides that is not a class. */
export const CONFIG = Symbol('Config');
export const LOGGER = Symbol('Logger');
export const QUEUE = Symbol('RequestQueue');
