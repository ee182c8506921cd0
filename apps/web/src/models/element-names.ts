import { relationSentence } from '../network/relations/kinds.js';
import { requirementText } from '../outline/words.js';
import type { AnyModel, Requirement } from './model.js';

const named = (requirements: Requirement[] = []): [string, string][] =>
  requirements.map((each) => [each.id, requirementText(each)]);

/** Words for a model and for each of its parts that can be selected, by id. */
export function elementNames(model: AnyModel): Map<string, string> {
  const names: [string, string][] = [[model.id, model.name]];
  if (model.__typename === 'Activity') names.push(...named(model.allRequirements));
  if (model.__typename === 'Equipment') {
    for (const { id, name, draft } of model.modes) names.push([id, name], ...named(draft?.allRequirements));
  }
  for (const { items, relations } of model.__typename === 'Sequence' ? model.scenarios : []) {
    for (const { id, name } of items) names.push([id, name]);
    for (const relation of relations) names.push([relation.id, relationSentence(relation)]);
  }
  return new Map(names);
}
