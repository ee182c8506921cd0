import { checkIntegrity } from '../editing/integrity.js';
import { checkShape, normalized } from '../editing/shapes.js';
import { type Fields, HEADER_ID, withFields } from '../elements/element.js';
import { refuse } from './refusal.js';
import type { Transaction } from './transaction.js';

/** Whoever creates a plan is its first planner. */
export function createPlan(transaction: Transaction, id: string, header: Fields): void {
  if (transaction.state.models.has(HEADER_ID))
    refuse({ kind: 'nameTaken', name: id, message: `There is already a plan with the id "${id}".` });
  const element = { id: HEADER_ID, kind: 'plan' as const, fields: withFields({}, normalized(header)), children: [] };
  checkShape(element);
  transaction.emit({ type: 'PlanCreated', data: { model: HEADER_ID, element } });
  transaction.emit({
    type: 'MemberAdded',
    data: { user: transaction.context.actor.user, roles: ['planner'], teams: [] },
  });
  checkIntegrity(transaction);
}
