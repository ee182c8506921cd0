import { sameValue } from '../elements/element.js';
import { type EventRules, toAll } from '../plan/event.js';
import { refuse, refuseAsInvalid } from '../plan/refusal.js';
import type { Table } from '../plan/table.js';
import type { Transaction } from '../plan/transaction.js';
import { type Permission, type Role, ROLES } from './permissions.js';

export interface Member {
  user: string;
  roles: readonly Role[];
  teams: readonly string[];
}

export interface MembersState {
  members: Table<string, Member>;
}

export interface MemberEvents {
  MemberAdded: Member;
  MemberChanged: Member;
  MemberRemoved: { user: string };
}

export const memberRules: EventRules<MemberEvents> = {
  MemberAdded: { evolve: (state, member) => state.members.set(member.user, member), disclose: toAll },
  MemberChanged: { evolve: (state, member) => state.members.set(member.user, member), disclose: toAll },
  MemberRemoved: { evolve: (state, { user }) => state.members.delete(user), disclose: toAll },
};

/** Deciders check for themselves, as a role may be lost while a command waits its turn. */
export function demand({ viewer }: Transaction, permission: Permission): void {
  if (!viewer.may(permission)) refuse({ kind: 'forbidden', message: 'Your roles in this plan do not allow that.' });
}

export function setMember(transaction: Transaction, { user, roles, teams }: Member): void {
  demand(transaction, 'manageMembers');
  const member = {
    user,
    roles: ROLES.filter((role) => roles.includes(role)),
    teams: [...new Set(teams.map((team) => team.normalize()))],
  };
  if (member.roles.length === 0) refuseAsInvalid('A member needs at least one role.');
  const current = transaction.state.members.get(user);
  if (sameValue(current, member)) return;
  transaction.emit({ type: current ? 'MemberChanged' : 'MemberAdded', data: member });
}

export function removeMember(transaction: Transaction, user: string): void {
  demand(transaction, 'manageMembers');
  if (!transaction.state.members.has(user))
    refuse({ kind: 'notFound', message: `"${user}" is not a member of this plan.` });
  transaction.emit({ type: 'MemberRemoved', data: { user } });
}
