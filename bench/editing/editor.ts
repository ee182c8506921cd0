import { randomUUID } from 'node:crypto';
import type { Server } from '../server.js';

const TEAMS = 5;

type Outcome = { result: { version?: number; message?: string } };

const OUTCOME = '{ ... on Applied { version } ... on Failure { message } }';

const mutation = (name: string, input: string): string =>
  `mutation ($plan: ID!, $baseVersion: Int!, $commandId: ID, $input: ${input}!) {
    result: ${name}(plan: $plan, baseVersion: $baseVersion, commandId: $commandId, input: $input) ${OUTCOME}
  }`;

const UPDATE = mutation('updateActivity', 'UpdateActivityInput');
const ADD = mutation('addRequirement', 'AddRequirementInput');
const REMOVE = mutation('removeRequirement', 'ElementIdInput');
const RENAME = mutation('renameModel', 'RenameModelInput');

function versionOf({ result }: Outcome): number {
  if (result.version === undefined) throw new Error(`Refused: ${result.message}`);
  return result.version;
}

/** Creates a plan with so many models: one resource, and activities of five teams that all use it. */
export async function createPlan(server: Server, plan: string, models: number): Promise<void> {
  const activities = Array.from({ length: models - 1 }, (_, index): [string, object] => [
    `activity ${index}`,
    { id: `a${index}`, team: `team ${index % TEAMS}`, duration: '10m', requires: [{ use: 'crew' }] },
  ]);
  const document = {
    satrn: 1,
    plan: { start: '2027-03-01', end: '2027-04-01' },
    resources: { crew: { kind: 'nondepletable' } },
    activities: Object.fromEntries(activities),
  };
  const push = `mutation ($plan: ID!, $content: String!) {
    result: push(plan: $plan, files: [{ name: "plan.json", content: $content }]) { ... on Pushed { version } ... on Failure { message } }
  }`;
  versionOf(await server.ask<Outcome>(push, { plan, content: JSON.stringify(document) }));
}

/** A member with a token of their own, who works on one activity. */
export class Editor {
  private edits = 0;

  private constructor(
    private readonly server: Server,
    private readonly plan: string,
    private readonly index: number,
    readonly token: string,
    private baseVersion: number,
  ) {}

  static async join(server: Server, plan: string, index: number, role = 'TASK_EXPERT'): Promise<Editor> {
    const joined = await server.ask<Outcome & { issueToken: { secret: string } }>(
      `mutation ($plan: ID!, $user: String!, $role: Role!, $team: String!) {
        issueToken(user: $user) { ... on TokenIssued { secret } }
        result: setMember(plan: $plan, user: $user, roles: [$role], teams: [$team]) ${OUTCOME}
      }`,
      { plan, user: `${role} ${index}`, role, team: `team ${index % TEAMS}` },
    );
    return new Editor(server, plan, index, joined.issueToken.secret, versionOf(joined));
  }

  async ping(): Promise<void> {
    await this.server.ask('mutation { ping }', {}, this.token);
  }

  /** In turn: changes a field, adds a requirement, renames the activity and removes the requirement. */
  async edit(commandId: string = randomUUID()): Promise<void> {
    const [id, turn] = [`a${this.index}`, this.edits++];
    const part = `${id}-${turn >> 2}`;
    const [query, input] = [
      [UPDATE, { id, duration: { min: `${turn + 1}s` } }] as const,
      [ADD, { parent: id, id: part, kind: 'USE', resource: 'crew' }] as const,
      [RENAME, { id, name: `activity ${this.index}.${turn}` }] as const,
      [REMOVE, { id: part }] as const,
    ][turn % 4];
    const variables = { plan: this.plan, baseVersion: this.baseVersion, commandId, input };
    this.baseVersion = versionOf(await this.server.ask<Outcome>(query, variables, this.token));
  }
}
