import { jest } from '@jest/globals';
import { Progress } from './progress.js';

/** What is written when three of four requests have taken a given time. */
function shown(isTTY: boolean, milliseconds: number) {
  const written = [];
  const now = jest.spyOn(performance, 'now').mockReturnValue(0);
  const progress = new Progress(4, 'requests', { isTTY, write: (text) => written.push(text) > 0 });
  now.mockReturnValue(milliseconds);
  progress.update(3);
  progress.finish();
  now.mockRestore();
  return written;
}

describe('a progress bar', () => {
  it('shows on a long run at a terminal, and is wiped at the end', () => {
    expect(shown(true, 1000)).toEqual([expect.stringMatching(/█{18}░{6} 3\/4 requests/), '\r\x1b[K']);
  });

  it('does not show on a short run, or in a pipe', () => {
    expect([shown(true, 10), shown(false, 1000)]).toEqual([[], []]);
  });
});
