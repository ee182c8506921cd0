import { checkIntegrity } from '../editing/integrity.js';
import { addElement } from '../editing/operations.js';
import { headerOf } from '../elements/catalog.js';
import { type Fields, sameValue, withFields } from '../elements/element.js';
import type { Member } from '../members/members.js';
import { emitPublished } from '../modes/publish.js';
import { asPublished } from '../modes/versions.js';
import { createPlan } from '../plan/create.js';
import type { PlanState } from '../plan/state.js';
import type { Transaction } from '../plan/transaction.js';
import { align } from '../push/align.js';
import type { Fork } from './events.js';

/**
 * The first command of a what-if branch, whose stream begins with a copy of its parent's events up to the fork.
 * `members` are the parent's of today: rights are never those of the past.
 */
export function startBranch(transaction: Transaction, fork: Fork, members: readonly Member[]): void {
  transaction.emit({ type: 'PlanBranched', data: fork });
  admit(transaction, members);
}

/** The first command of a plan that has another's models, modes and members under a new header, and no requests. */
export function startNextPeriod(
  transaction: Transaction,
  id: string,
  { fork, source, header, members }: { fork: Fork; source: PlanState; header: Fields; members: readonly Member[] },
): void {
  createPlan(transaction, id, withFields(headerOf(source).fields, header));
  transaction.emit({ type: 'PlanBranched', data: { ...fork, nextPeriod: true } });
  for (const { root } of source.models.values()) {
    if (root.kind === 'plan') continue;
    const published = asPublished(source, root);
    addElement(transaction, published);
    if (root.kind !== 'equipment') continue;
    for (const mode of published.children) emitPublished(transaction, root.id, mode.id, `From plan ${fork.plan}.`);
    align(transaction, root);
  }
  checkIntegrity(transaction);
  admit(transaction, members);
}

function admit(transaction: Transaction, members: readonly Member[]): void {
  const { state } = transaction;
  for (const member of members) {
    const known = state.members.get(member.user);
    if (!sameValue(known, member)) transaction.emit({ type: known ? 'MemberChanged' : 'MemberAdded', data: member });
  }
  const wanted = new Set(members.map(({ user }) => user));
  for (const { user } of [...state.members.values()])
    if (!wanted.has(user)) transaction.emit({ type: 'MemberRemoved', data: { user } });
}
