import type { During } from '#schema';
import type { Rule } from '../../core/explanation.js';
import type { Lit } from '../../core/variables.js';
import { eitherWay, inside } from '../intervals.js';
import type { Side, Stage } from '../stage.js';

export function compileDuring(stage: Stage, relation: During, rule: Rule): void {
  const { compilation } = stage;
  const { problem } = compilation;
  const { items, startSeparation, endSeparation, either } = relation;

  const eachInsideSome = (inner: Side, outer: Side, guard: Lit): void => {
    for (const part of inner.parts) {
      const applies = part.present === inner.present ? guard : stage.both(guard, part.present);
      const hosts = outer.parts.map(({ present, edges }) => {
        compilation.spend();
        const host = outer.parts.length === 1 ? applies : problem.flag();
        if (host !== applies) problem.implies(host, present, rule);
        inside(problem, part.edges, edges, startSeparation, endSeparation, host, rule);
        return host;
      });
      if (hosts.length > 1) problem.clause([applies.not, ...hosts], rule);
    }
  };

  for (const { guard, a, b } of stage.pairs(items[0], items[1])) {
    const [asWritten, swapped] = either ? eitherWay(problem, guard) : [guard];
    eachInsideSome(a, b, asWritten);
    if (swapped !== undefined) eachInsideSome(b, a, swapped);
  }
}
