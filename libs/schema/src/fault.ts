/**
 * The keys and positions that lead to a value as a file spells them, such as `activities, wash, requires, 0, use`.
 * A request is found by its id, so a path means the same however a document is split into files.
 */
export type Path = readonly (string | number)[];

export type FaultCode =
  | 'syntax'
  | 'version'
  | 'unknown-key'
  | 'missing'
  | 'wrong-type'
  | 'bad-value'
  | 'duplicate'
  | 'unknown-name'
  | 'min-over-max'
  | 'conflict'
  | 'restricted'
  | 'cycle'
  | 'limit';

export interface Fault {
  code: FaultCode;
  message: string;
  path: Path;
  /** The stable id of the nearest element that has one. */
  element?: string;
  /** What to write instead: the nearest valid name, key or spelling. */
  suggestion?: string;
  /** This and the rest are known only of a document that was read from files. Lines and columns count from 1. */
  file?: string;
  line?: number;
  column?: number;
  /** The value as it was written. */
  value?: string;
}

export type Outcome<T> = ({ ok: true } & T) | { ok: false; faults: Fault[] };

/** Cuts a long text short, so that a message stays readable whatever it quotes. */
export function excerpt(text: string): string {
  return text.length > 200 ? `${text.slice(0, 200)}…` : text;
}

export function quote(text: string): string {
  return JSON.stringify(excerpt(text));
}

/** Such as `a, b or c`. */
export function listed(words: readonly string[], conjunction: 'and' | 'or'): string {
  const shown = words.length > 12 ? [...words.slice(0, 10), `${words.length - 10} more`] : words;
  return shown.length < 2 ? shown.join('') : `${shown.slice(0, -1).join(', ')} ${conjunction} ${shown.at(-1)}`;
}

function formatPath(path: Path): string {
  const steps = path.map((step) =>
    typeof step === 'string' && /^[\p{L}\p{N}_-]{1,200}$/u.test(step)
      ? `.${step}`
      : `[${typeof step === 'string' ? quote(step) : step}]`,
  );
  return (steps.length > 24 ? [...steps.slice(0, 12), '…', ...steps.slice(-8)] : steps).join('').replace(/^\./, '');
}

/** One line, in the form that editors and terminals turn into a link. */
export function formatFault({ file, line, column, path, message, suggestion }: Fault): string {
  const place = [file, line, column].filter((part) => part !== undefined).join(':');
  const advice = suggestion === undefined ? '' : ` Did you mean ${quote(suggestion)}?`;
  return [place, formatPath(path), message + advice].filter(Boolean).join(': ');
}

export class FaultError extends Error {
  override readonly name = 'FaultError';

  constructor(readonly faults: readonly Fault[]) {
    super(faults.map(formatFault).join('\n'));
  }
}
