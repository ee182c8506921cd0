import type { FullFix } from '#advice';
import { type Element, modelNamed, partsOf, type PlanState, textOf } from '#domain';
import type { CapacityFix, WindowFix } from '#satrn';
import { formatAmount, formatInstant, parseAmount, type Request } from '#schema';

/** The `EditInput`s that make a fix. There are none if it changes no model. */
export function editsOf(state: PlanState, request: Request, fix: FullFix): object[] {
  switch (fix.kind) {
    case 'window':
      return windowEdits(state, request, fix);
    case 'capacity':
      return capacityEdits(state, fix);
    case 'relation':
      return fix.element === undefined ? [] : [{ removeRelation: { id: fix.element } }];
    case 'withdrawal':
      return [];
  }
}

/** An edge that need not move keeps its spelling, and with that any event that it hangs on. */
function windowEdits(state: PlanState, { model }: Request, { window, sequenceWindow }: WindowFix): object[] {
  const root = modelNamed(state, model.kind, model.name)?.root;
  if (!root || sequenceWindow === undefined || model.kind !== 'sequence') return [];
  const id = partsOf(root, 'window').at(sequenceWindow)?.id;
  const moved = (['start', 'end'] as const).filter((edge) => window[edge] !== model.windows[sequenceWindow][edge]);
  const edges = Object.fromEntries(moved.map((edge) => [edge, { time: formatInstant(window[edge]) }]));
  return id === undefined ? [] : [{ updateWindow: { id, ...edges } }];
}

function capacityEdits(state: PlanState, { of, name, extra }: CapacityFix): object[] {
  const root = modelNamed(state, of === 'equipment' ? of : 'resource', name)?.root;
  if (!root) return [];
  const { id, fields } = root;
  const raised = (element: Element, field: string, standard = '0'): string =>
    formatAmount((parseAmount(textOf(element.fields, field) ?? standard) ?? 0n) + extra);
  switch (of) {
    case 'equipment':
      return [{ updateEquipment: { id, count: Number(fields.count ?? 1) + Number(formatAmount(extra)) } }];
    case 'depletable': {
      const capacity = 'capacity' in fields && { capacity: raised(root, 'capacity') };
      return [{ updateResource: { id, initial: raised(root, 'initial'), ...capacity } }];
    }
    case 'nondepletable':
      return [
        { updateResource: { id, capacity: raised(root, 'capacity', '1') } },
        ...partsOf(root, 'period').map((period) => ({
          updatePeriod: { id: period.id, capacity: raised(period, 'capacity') },
        })),
      ];
  }
}
