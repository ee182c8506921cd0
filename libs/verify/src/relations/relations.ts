import type { Relation, ScheduledItem } from '#schema';
import type { Scope } from '../placement/scope.js';
import { checkAvoid } from './avoid.js';
import { checkCoverage } from './coverage.js';
import { checkDuring } from './during.js';
import { checkFragmentable } from './fragmentable.js';
import { checkLockIn } from './lock-in.js';
import { checkOneToOne } from './one-to-one.js';
import { checkOverlap } from './overlap.js';
import { checkSeparated } from './separated.js';
import { checkSequential } from './sequential.js';

export function checkRelation(scope: Scope, relation: Relation): void {
  switch (relation.kind) {
    case 'sequential':
      return checkSequential(scope, relation);
    case 'separated':
      return checkSeparated(scope, relation);
    case 'during':
      return checkDuring(scope, relation);
    case 'overlap':
      return checkOverlap(scope, relation);
    case 'avoid':
      return checkAvoid(scope, relation);
    case 'coverage':
      return checkCoverage(scope, relation);
    case 'fragmentable':
      return checkFragmentable(scope, relation);
    case 'lockIn':
      return checkLockIn(scope, relation);
    case 'oneToOne':
      return checkOneToOne(scope, relation);
  }
}

/** The item, if any, whose number of occurrences this relation decides in place of the item's own `repeat`. */
export function countedByRule(relation: Relation): ScheduledItem | undefined {
  switch (relation.kind) {
    case 'sequential':
    case 'separated':
      return relation.standby;
    case 'fragmentable':
      return relation.filler;
    case 'coverage':
      return relation.items[0];
    default:
      return undefined;
  }
}
