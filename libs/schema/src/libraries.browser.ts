/** Bundlers use this in place of `libraries.ts`, through `browser` in `package.json`. */
import * as Yaml from 'yaml';

export function yaml(): typeof Yaml {
  return Yaml;
}
