import type { Relation, Sequence } from '#schema';
import type { Rule } from '../core/explanation.js';
import { type Refutation, withinOf } from '../reasons/describe.js';
import { relationInWords } from '../reasons/relations.js';
import type { TopicOf } from '../reasons/topics.js';
import type { Words } from '../reasons/words.js';
import type { Inquiry } from './inquiry.js';
import type { RelationFix } from './types.js';

/** The relations among the rules, in the order of the model. Being fragmentable forbids nothing, so it is left out. */
function relationsIn(rules: readonly Rule[]): Map<Relation, TopicOf<'relation'>> {
  const topics = new Map<Relation, TopicOf<'relation'>>();
  for (const { topic } of rules.toSorted((a, b) => a.serial - b.serial)) {
    if (topic.kind === 'relation' && topic.relation.kind !== 'fragmentable') topics.set(topic.relation, topic);
  }
  return topics;
}

/** The relations that ask for an instance which the rules say cannot be had. */
function* relationsToInstances(rules: readonly Rule[]): Generator<[Relation, TopicOf<'relation'>]> {
  for (const { topic } of rules) {
    if (topic.kind !== 'instance') continue;
    const { site, item } = topic;
    for (const relation of (site.model as Sequence).scenarios.flatMap(({ relations }) => relations)) {
      if (relation.items.some((each) => each === item)) yield [relation, { kind: 'relation', site, relation }];
    }
  }
}

/** A refutation from which no relation can be left out, as far as the effort goes. */
export function sharpen(inquiry: Inquiry, refutation: Refutation): Refutation {
  const without = new Set<Relation>();
  let sharpest = refutation;
  for (const relation of relationsIn(refutation.rules).keys()) {
    // Without such a relation its standby or segments would be ordinary items, which is another model altogether.
    if (relation.kind === 'coverage' || ('standby' in relation && relation.standby !== undefined)) continue;
    without.add(relation);
    if (inquiry.exhausted || !relationsIn(sharpest.rules).has(relation)) continue;
    const answer = inquiry.ask({ without, alternatives: [refutation] });
    const [next] = answer.status === 'rejected' ? answer.refutations() : [];
    if (next !== undefined && next.rules.length <= sharpest.rules.length) sharpest = next;
    else without.delete(relation);
  }
  return sharpest;
}

/** Each relation without which the request fits. Any such is in every refutation of the alternative that it frees. */
export function relationFixes(inquiry: Inquiry, words: Words, rules: readonly Rule[]): RelationFix[] {
  const fixes: RelationFix[] = [];
  for (const [relation, topic] of new Map([...relationsIn(rules), ...relationsToInstances(rules)])) {
    const answer = inquiry.ask({ without: new Set([relation]) });
    if (answer.status !== 'scheduled') continue;
    const sequence = topic.site.model as Sequence;
    const scenario = sequence.scenarios.find(({ relations }) => relations.includes(relation))!;
    fixes.push({
      kind: 'relation',
      message: `in ${sequence.name}, drop the rule that ${relationInWords(words, relation)}`,
      within: withinOf(topic),
      position: scenario.relations.indexOf(relation),
      ...(scenario.name !== undefined && { scenario: scenario.name }),
      ...(relation.id !== undefined && { element: relation.id }),
      placement: answer.placement,
      least: true,
    });
  }
  return fixes;
}
