import type { Amount } from '../plan.js';
import { Misspelling, orUndefined } from './misspelling.js';

const PLACES = 6;
export const ONE: Amount = 1_000_000n;
const MOST_DIGITS = 100;
const DECIMAL = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?(?:e([+-]?\d+))?$/i;

export function readAmount(text: string): Amount | Misspelling {
  const match = DECIMAL.exec(text.trim());
  if (!match) {
    return /^\s*\d+,\d+\s*$/.test(text)
      ? new Misspelling('has a comma. Write decimals with a point, and thousands with no separator.')
      : new Misspelling('is not an amount. Write a decimal number with no unit, such as 2 or 0.25.');
  }
  const [, sign, whole, fraction = '', exponent = '0'] = match;
  const shift = PLACES + Number(exponent) - fraction.length;
  if (whole.length + fraction.length + Math.abs(shift) > MOST_DIGITS) {
    return new Misspelling(`has more than ${MOST_DIGITS} digits.`);
  }
  const digits = BigInt(whole + fraction);
  if (sign === '-' && digits > 0n) return new Misspelling('is negative, and an amount never is.');
  const scale = 10n ** BigInt(Math.abs(shift));
  if (shift >= 0) return digits * scale;
  return digits % scale === 0n
    ? digits / scale
    : new Misspelling('has more than six decimal places.', formatAmount((digits + scale / 2n) / scale));
}

/** Millionths, exactly; `undefined` if the text is not an amount. */
export function parseAmount(text: string): Amount | undefined {
  return orUndefined(readAmount(text));
}

export function formatAmount(amount: Amount): string {
  if (amount < 0n) return `-${formatAmount(-amount)}`;
  const fraction = String(amount % ONE)
    .padStart(PLACES, '0')
    .replace(/0+$/, '');
  return fraction ? `${amount / ONE}.${fraction}` : String(amount / ONE);
}
