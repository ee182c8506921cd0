import type { LockIn } from '#schema';
import type { Scope } from '../placement/scope.js';
import { listText } from '../words.js';

export function checkLockIn(scope: Scope, { items, group }: LockIn): void {
  const options = items.flatMap((item) => scope.of(item)).flatMap((placed) => placed.options);
  const taken = new Set(options.filter((option) => option.group === group).map((option) => option.position));
  if (taken.size <= 1) return;
  const names = listText(items.map((item) => item.name));
  const duty = `must take the same option of ${group} throughout, not options ${[...taken].join(' and ')}`;
  scope.report('lock-in', `in ${scope.id}, ${names} ${duty}`);
}
