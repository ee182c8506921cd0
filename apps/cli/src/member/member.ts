import { randomUUID } from 'node:crypto';
import { Client, type Failure, FAILURE_FIELDS, succeeded } from '../client/client.js';
import type { PlanOptions } from '../client/options.js';
import { print, printJson } from '../output.js';
import { printable } from '../terminal/printable.js';
import { table } from '../terminal/table.js';

export interface SetOptions extends PlanOptions {
  role: string[];
  team?: string[];
}

interface Member {
  user: string;
  roles: string[];
  teams: string[];
}

type Outcome = { result: { version: number } | Failure };

const OUTCOME = `{ ... on Applied { version } ${FAILURE_FIELDS} }`;

export async function setMember(user: string, { plan, role, team = [] }: SetOptions): Promise<void> {
  const { result } = await new Client().ask<Outcome>(
    `mutation ($plan: ID!, $user: String!, $roles: [Role!]!, $teams: [String!]!) {
      result: setMember(plan: $plan, user: $user, roles: $roles, teams: $teams) ${OUTCOME}
    }`,
    { plan, user, roles: role.map((name) => name.replace('-', '_').toUpperCase()), teams: team },
  );
  succeeded(result);
  print(
    printable(
      `In plan ${plan}, ${user} is now: ${role.join(', ')}${team.length > 0 ? `, in ${team.join(', ')}` : ''}.`,
    ),
  );
}

export async function removeMember(user: string, { plan }: PlanOptions): Promise<void> {
  const { result } = await new Client().ask<Outcome>(
    `mutation ($plan: ID!, $user: String!, $id: ID) { result: removeMember(plan: $plan, user: $user, commandId: $id) ${OUTCOME} }`,
    { plan, user, id: randomUUID() },
  );
  succeeded(result);
  print(printable(`${user} is no longer a member of plan ${plan}.`));
}

export async function listMembers({ plan, json }: PlanOptions & { json?: boolean }): Promise<void> {
  const query = 'query ($plan: ID!) { plan(id: $plan) { members { user roles teams } } }';
  const members = (await new Client().ask<{ plan: { members: Member[] } }>(query, { plan })).plan.members.map(
    (member) => ({
      ...member,
      roles: member.roles.map((name) => name.replace('_', '-').toLowerCase()),
    }),
  );
  if (json) return printJson(members);
  print(
    table([
      ['User', 'Roles', 'Teams'],
      ...members.map(({ user, roles, teams }) => [user, roles.join(', '), teams.join(', ')]),
    ]),
  );
}
