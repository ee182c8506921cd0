import { readFile } from 'node:fs/promises';
import { dirname, extname, join } from 'node:path';
import { planJsonSchema } from '#schema';
import { CliError } from '../exit.js';
import { saveFile } from '../files.js';
import { print } from '../output.js';

const FIRST_PLAN = new URL('../../../../../examples/first-plan.yaml', import.meta.url);
const SCHEMA_FILE = 'satrn.schema.json';

export function schemaText(): string {
  return `${JSON.stringify(planJsonSchema(), undefined, 2)}\n`;
}

/** The schema is written beside the plan, so that it works offline and is that of the release in use. */
export async function init(path: string): Promise<void> {
  if (extname(path) === '.json') throw new CliError('The first plan is YAML: name a .yaml file, or a folder.');
  const file = /\.ya?ml$/i.test(path) ? path : join(path, 'plan.yaml');
  const schema = join(dirname(file), SCHEMA_FILE);
  const pointer = `# yaml-language-server: $schema=./${SCHEMA_FILE}\n`;
  await saveFile(file, pointer + (await readFile(FIRST_PLAN, 'utf8')), { overwrite: false });
  await saveFile(schema, schemaText());
  print(`Wrote ${file} and ${schema}. Now try:\n\n  npx satrn schedule ${file}`);
}
