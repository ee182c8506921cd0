import { useSyncExternalStore } from 'react';

/** A piece of state that lives outside React. */
export class Value<Type> {
  private readonly listeners = new Set<() => void>();

  constructor(private value: Type) {}

  readonly get = (): Type => this.value;

  readonly set = (value: Type): void => {
    if (Object.is(value, this.value)) return;
    this.value = value;
    for (const listener of [...this.listeners]) listener();
  };

  readonly listen = (listener: () => void): (() => void) => {
    this.listeners.add(listener);
    return () => void this.listeners.delete(listener);
  };
}

export const useValue = <Type>({ listen, get }: Value<Type>): Type => useSyncExternalStore(listen, get);

/** A choice that the browser remembers. The first option is the default. */
export function preference<const Option extends string>(name: string, options: readonly Option[]): Value<Option> {
  const key = `satrn.${name}`;
  const value = new Value(options.find((option) => option === localStorage.getItem(key)) ?? options[0]);
  value.listen(() => localStorage.setItem(key, value.get()));
  return value;
}
