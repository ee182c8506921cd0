import { AS_OF_VARIABLES, asOf, PLAN_AS_OF } from '../client/as-of.js';
import { Client } from '../client/client.js';
import type { AsOfOptions } from '../client/options.js';
import { print } from '../output.js';

export interface PullOptions extends AsOfOptions {
  json?: boolean;
}

const PULL = `query (${AS_OF_VARIABLES}, $format: DocumentFormat!) { ${PLAN_AS_OF} { document(format: $format) } }`;

export async function pull(options: PullOptions): Promise<void> {
  const variables = { ...asOf(options), format: options.json ? 'JSON' : 'YAML' };
  print((await new Client().ask<{ plan: { document: string } }>(PULL, variables)).plan.document);
}
