import { describe, expect, it } from '@jest/globals';
import type { Result } from '#schema';
import { Trial } from './testing/sketch.js';
import { verify } from './verify.js';

const trial = new Trial({
  resources: { water: { kind: 'depletable' } },
  activities: { work: { requires: [{ use: 'water' }] }, rest: { requires: [{ produce: 'water' }] } },
});
const scheduled = (request: string, times: string): Result => ({
  request,
  status: 'scheduled',
  placement: trial.booking(request, times, request).placement,
});
const rejected = (request: string): Result => ({
  request,
  status: 'rejected',
  reasons: [{ code: 'level', message: 'no water', about: [] }],
});
const messages = (results: Result[], anyOrder = false) =>
  verify(trial.plan, results, { anyOrder }).map(({ message }) => message);

describe('a whole timeline', () => {
  it('must be valid after each request, not only at the end', () => {
    const [take, make] = [scheduled('work', '5-6'), scheduled('rest', '0-1')];
    expect(verify(trial.plan, [take, make])).toMatchObject([{ request: 'work', rule: 'level' }]);
    expect(messages([make, take], true)).toEqual([]);
  });

  it('answers the requests one for one, in order', () => {
    expect(messages([rejected('work'), rejected('rest')])).toEqual([]);
    expect(messages([rejected('rest'), rejected('work')])).toEqual(['request rest is answered before work']);
    expect(messages([rejected('work'), rejected('work'), rejected('play')])).toEqual([
      'request work has more than one result',
      'request play has a result, but is not in the plan',
      'request rest has no result',
    ]);
  });

  it('gives a reason for each request that is not scheduled', () => {
    expect(messages([rejected('work'), { request: 'rest', status: 'undecided', reasons: [] }])).toEqual([
      'request rest is undecided with no reason given',
    ]);
  });
});
