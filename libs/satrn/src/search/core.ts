import { Clause } from '../core/clauses.js';
import { type Evidence, Explanation, Rule } from '../core/explanation.js';
import type { Store } from '../core/store.js';
import { type Change, changeFor } from '../core/variables.js';

/** The rules that the store's final conflict rests on. They cannot hold together. */
export function rulesBehind(store: Store): Rule[] {
  const stamp = store.stamp();
  const rules: Rule[] = [];
  const pending: Evidence[] = [];
  /** For each change, the strongest bound that has been explained. */
  const explained = new Map<Change, number>();
  const why = new Explanation();

  const visit = (evidence: Evidence | null): void => {
    if (evidence === null || evidence.stamp === stamp) return;
    evidence.stamp = stamp;
    pending.push(evidence);
  };
  const changes: [Change, number][] = [];
  const absorb = (explanation: Explanation): void => {
    for (let i = 0; i < explanation.cited; i++) visit(explanation.evidence[i]);
    for (let i = 0; i < explanation.size; i++) {
      const change = changeFor(explanation.views[i], explanation.bounds[i]);
      if (change === null) visit(explanation.views[i].origin);
      else changes.push([change, explanation.bounds[i]]);
    }
  };

  absorb(store.conflict);
  for (;;) {
    const evidence = pending.pop();
    if (evidence instanceof Rule) rules.push(evidence);
    else if (evidence instanceof Clause) evidence.evidence.forEach(visit);
    else if (evidence !== undefined) changes.push([evidence, evidence.needed]);
    else if (changes.length === 0) return rules;
    else {
      const [change, needed] = changes.pop()!;
      if (needed <= (explained.get(change) ?? -Infinity)) continue;
      explained.set(change, needed);
      change.cause?.explain(why.clear(), needed, change);
      absorb(why);
    }
  }
}
