import { randomInt } from 'node:crypto';

/** Twelve random letters and digits: about 62 bits, and short enough to stand in a document. */
export function randomId(): string {
  const half = (): string =>
    randomInt(36 ** 6)
      .toString(36)
      .padStart(6, '0');
  return half() + half();
}
