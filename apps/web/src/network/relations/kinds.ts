import type { Schema } from '../../api/graphql.js';
import { avoid } from './avoid.js';
import { coverage } from './coverage.js';
import { during } from './during.js';
import { fragmentable } from './fragmentable.js';
import type { RelationKind, RelationValues } from './kind.js';
import { lockIn } from './lock-in.js';
import { oneToOne } from './one-to-one.js';
import { overlap } from './overlap.js';
import { separated } from './separated.js';
import { sequential } from './sequential.js';

export const RELATION_KINDS: Record<Schema<'RelationKind'>, RelationKind> = {
  SEQUENTIAL: sequential,
  DURING: during,
  SEPARATED: separated,
  OVERLAP: overlap,
  AVOID: avoid,
  COVERAGE: coverage,
  FRAGMENTABLE: fragmentable,
  LOCK_IN: lockIn,
  ONE_TO_ONE: oneToOne,
};

/** As many names as the relationship speaks of, with letters for those that are yet to be chosen. */
export function namesIn({ kind, items }: RelationValues): string[] {
  const { roles } = RELATION_KINDS[kind];
  const length = Math.max(items.length, typeof roles === 'number' ? roles : roles.length);
  return Array.from({ length }, (_, index) => items[index] || String.fromCharCode(65 + index));
}

export const relationSentence = (relation: RelationValues): string =>
  RELATION_KINDS[relation.kind].sentence(namesIn(relation), relation);
