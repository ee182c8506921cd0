/**
 * Libraries that take longer to load than a small plan takes to schedule are loaded at their first use.
 * In a browser, `libraries.browser.ts` stands in for this file.
 */
import { createRequire } from 'node:module';
import type * as Yaml from 'yaml';

const load = createRequire(import.meta.url);

export function yaml(): typeof Yaml {
  return load('yaml') as typeof Yaml;
}
