/** What a cell looks like, whether or not it is valid: an impossible date is still a date, and must be reported. */

const MONTH = '(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*\\.?';
const DATE = new RegExp(
  `^([a-z]{3,9}\\.?,? )?(\\d{1,4}[-/.]\\d\\d?[-/.]\\d|\\d{4}[-/:]\\d{3}(?!\\d)|\\d{7,8}T|\\d{4}-?W\\d|\\d{1,4}[a-z.]{0,2}[ /-]*${MONTH},?[ /-]*\\d|${MONTH} +\\d\\d?\\D+\\d{4})`,
  'i',
);

export const looksLikeDate = (cell: string): boolean => DATE.test(cell);

export const looksLikeTimeOfDay = (cell: string): boolean =>
  /^\d\d?(:\d\d(:\d\d([.,]\d+)?)? ?([ap]\.?m\.?|Z|UTC)?| ?[ap]\.?m\.?)$/i.test(cell);

/** A spreadsheet's day number, a Julian date, or Unix seconds or milliseconds. */
export const looksLikeNumericTime = (cell: string): boolean =>
  /^(\d{5}|\d{7}|\d{9,10}|\d{12,13})([.,]\d+)?$/.test(cell);

export const looksLikeInstant = (cell: string): boolean => looksLikeDate(cell) || looksLikeNumericTime(cell);

export const hasTimeOfDay = (cell: string): boolean => /\d:\d\d|\dT\d|\d ?[ap]m/i.test(cell);
