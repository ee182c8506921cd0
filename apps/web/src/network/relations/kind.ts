import type { ReactNode } from 'react';
import type { Schema } from '../../api/graphql.js';
import type { Draft } from '../../fields/draft.js';
import type { Sketch } from '../sketch.js';

export type RelationValues = Omit<Schema<'RelationInput'>, 'id'>;

export interface FieldsProps {
  draft: Draft<RelationValues>;
  /** The items of the scenario that the relation does not name, and that could fill a gap. */
  spare: string[];
}

/** All that the editor knows of one relationship. */
export interface RelationKind {
  title: string;
  /** What each item is to the rule, if it takes a set number of them. Otherwise, the fewest that it takes. */
  roles: string[] | number;
  /** How its links are drawn: with an arrowhead, dashed, or both. */
  directed: boolean;
  dashed?: boolean;
  /** A few words for the canvas. */
  label: (relation: RelationValues) => string;
  sentence: (items: string[], relation: RelationValues) => string;
  sketch: (items: string[]) => Sketch;
  Fields?: (props: FieldsProps) => ReactNode;
}
