import { formatInstant } from '#schema';
import { locate, modelEver, nameOf, type PlanState, stepOf } from '#domain';

/** The keys that events other than edits have in common. */
type Details = Partial<
  Record<'request' | 'user' | 'model' | 'mode' | 'note' | 'text' | 'cause' | 'branch' | 'plan', string>
> & {
  until?: number;
  requests?: string[];
  files?: string[];
  roles?: string[];
  number?: number;
  numbers?: number[];
  change?: number;
};

/** Says in a few words what an event is about, from as much of its data as was disclosed. Models have today's names. */
export function summaryOf(state: PlanState, type: string, data: object): string {
  const { request, user, model = '', mode = '', note, text, files, roles, number, numbers, change } = data as Details;
  const { cause, branch, plan, until, requests } = data as Details;
  const root = modelEver(state, model)?.root;
  const subject = root && `${root.kind} ${nameOf(root)}`.trim();
  const step = stepOf({ type, data });
  const modeName = locate(state, mode)?.element;
  const detail =
    step?.verb === 'changed'
      ? Object.entries(step.data.changes)
          .map(([field, { to }]) => `${field} = ${JSON.stringify(to) ?? 'none'}`)
          .join(', ')
      : step?.verb === 'renamed'
        ? `${step.data.from} to ${step.data.to}`
        : (step?.verb === 'added' || step?.verb === 'removed') &&
          step.data.parent !== undefined &&
          nameOf(step.data.element);
  const parts = [
    subject,
    detail,
    modeName && nameOf(modeName),
    (number ?? numbers) && `version ${number ?? numbers?.join(', ')}`,
    request && `request ${request}`,
    cause,
    requests?.join(', '),
    branch ?? (plan && `from ${plan}`),
    until !== undefined && `until ${formatInstant(until)}`,
    user,
    change && `the change from version ${change}`,
    (files ?? roles)?.join(', '),
    note ?? text,
  ];
  return parts.filter(Boolean).join(': ').slice(0, 200);
}
