import type { Relation } from '#schema';
import { Rule } from '../../core/explanation.js';
import type { Stage } from '../stage.js';
import { compileAvoid } from './avoid.js';
import { compileCoverage, shapeCoverage } from './coverage.js';
import { compileDuring } from './during.js';
import { compileFragmentable, shapeFragmentable } from './fragmentable.js';
import { shapeLockIn } from './lock-in.js';
import { compileOneToOne, shapeOneToOne } from './one-to-one.js';
import { compileOverlap } from './overlap.js';
import { compileSeparated } from './separated.js';
import { compileSequential } from './sequential.js';
import { shapeStandby } from './standby.js';

interface Relationship<R extends Relation> {
  /** Says how its items unfold, before any of them does. */
  shape?(stage: Stage, relation: R): void;
  /** Emits its primitives, each tagged with the rule. */
  compile?(stage: Stage, relation: R, rule: Rule): void;
}

const RELATIONSHIPS: { [R in Relation as R['kind']]: Relationship<R> } = {
  sequential: { shape: shapeStandby, compile: compileSequential },
  separated: { shape: shapeStandby, compile: compileSeparated },
  during: { compile: compileDuring },
  overlap: { compile: compileOverlap },
  avoid: { compile: compileAvoid },
  coverage: { shape: shapeCoverage, compile: compileCoverage },
  fragmentable: { shape: shapeFragmentable, compile: compileFragmentable },
  lockIn: { shape: shapeLockIn },
  oneToOne: { shape: shapeOneToOne, compile: compileOneToOne },
};

const relationshipOf = (relation: Relation): Relationship<Relation> => RELATIONSHIPS[relation.kind];

export function shapeItems(stage: Stage, relation: Relation): void {
  relationshipOf(relation).shape?.(stage, relation);
}

export function compileRelation(stage: Stage, relation: Relation): void {
  relationshipOf(relation).compile?.(stage, relation, new Rule({ kind: 'relation', site: stage.site, relation }));
}
