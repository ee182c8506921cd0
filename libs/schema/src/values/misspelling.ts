/** Why a text is not a value. `reason` goes on from the quoted text, as in `"45" has no unit.` */
export class Misspelling {
  constructor(
    readonly reason: string,
    readonly suggestion?: string,
  ) {}
}

export function orUndefined<T>(value: T | Misspelling): T | undefined {
  return value instanceof Misspelling ? undefined : value;
}
