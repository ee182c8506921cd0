import { AS_OF_VARIABLES, asOf, PLAN_AS_OF } from '../client/as-of.js';
import { Client } from '../client/client.js';
import type { AsOfOptions } from '../client/options.js';
import { CliError } from '../exit.js';
import { print, printJson } from '../output.js';
import { table } from '../terminal/table.js';
import { type Mention, named, shown } from './difference.js';

export interface OriginOptions extends AsOfOptions {
  json?: boolean;
}

interface Stamp {
  version: number;
  actor: string;
  at: string;
}

interface Provenance {
  task: { id: string; model: string; start: string; end: string };
  request: {
    id: string;
    team: string | null;
    submitted: Stamp;
    origin: (Stamp & { plan: string }) | null;
    decision: { decided: Stamp; cause: string | null; given: boolean; engineVersion: string; effortLimit: number };
    pins: { element: Mention; revision: number; made: Stamp }[];
  };
}

interface Authorship {
  element: Mention;
  fields: { field: string; value: unknown; set: Stamp }[];
}

const STAMP = '{ version actor at }';
const by = ({ version, actor, at }: Stamp): string => `${actor} at ${at} (version ${version})`;

export async function traceTask(id: string, options: OriginOptions): Promise<void> {
  const { plan } = await new Client().ask<{ plan: { provenance: Provenance | null } }>(
    `query (${AS_OF_VARIABLES}, $id: ID!) { ${PLAN_AS_OF} { provenance(id: $id) {
      task { id model start end }
      request {
        id team submitted ${STAMP} origin { plan version actor at }
        pins { element { kind id name } revision made ${STAMP} }
        decision { decided ${STAMP} cause given readVersion engineVersion effortLimit effort }
      }
    } } }`,
    { ...asOf(options), id },
  );
  if (!plan.provenance) throw new CliError(`The timeline has no task with the id "${id}".`);
  if (options.json) return printJson(plan.provenance);
  const { task, request } = plan.provenance;
  const { decided, cause, given, engineVersion, effortLimit } = request.decision;
  const how = given ? 'verified here' : `engine ${engineVersion}, effort limit ${effortLimit}`;
  const facts = [
    ['Task', `${task.id}: ${task.model}, ${task.start} to ${task.end}`],
    ['Request', request.team ? `${request.id}, of team ${request.team}` : request.id],
    ...(request.origin ? [['Asked by', `${by(request.origin)} on the branch ${request.origin.plan}`]] : []),
    [request.origin ? 'Merged by' : 'Asked by', by(request.submitted)],
    ['Decided by', `${by(decided)}: ${cause ? `${cause.toLowerCase()}, ` : ''}${how}`],
  ];
  const pins = request.pins.map(({ element, revision, made }) => [named(element), String(revision), by(made)]);
  print(`${table(facts)}\n\n${table([['Uses', 'Revision', 'Made by'], ...pins], [1])}`);
}

export async function blameModel(model: string, options: OriginOptions): Promise<void> {
  const { plan } = await new Client().ask<{ plan: { authorship: Authorship[] } }>(
    `query (${AS_OF_VARIABLES}, $model: ID!) { ${PLAN_AS_OF} {
      authorship(model: $model) { element { kind id name } fields { field value set ${STAMP} } }
    } }`,
    { ...asOf(options), model },
  );
  if (plan.authorship.length === 0) throw new CliError(`The plan has no model with the name or id "${model}".`);
  if (options.json) return printJson(plan.authorship);
  const rows = plan.authorship.flatMap(({ element, fields }) =>
    fields.map(({ field, value, set }, index) => [index === 0 ? named(element) : '', field, shown(value), by(set)]),
  );
  print(table([['Element', 'Field', 'Value', 'Last set by'], ...rows]));
}
