import type { TableOptions } from '#schema/import';
import type { Schema } from '../api/graphql.js';

/** A form says null where the importers want nothing. */
export type Nullable<Options> = { [Key in keyof Options]?: Options[Key] | null };

export function given<Options extends object>(values: Nullable<Options>): Options {
  return Object.fromEntries(Object.entries(values).filter(([, value]) => value != null)) as Options;
}

/** How to read a file, as a form holds it. */
export type Settings = Nullable<
  Omit<TableOptions, 'where' | 'durationColumn' | 'durationUnit'> & {
    durationUnit: 's' | 'm' | 'h' | 'd';
    encoding: string;
    whereColumn: string;
    whereValue: string;
  }
>;

/** For the importer in the browser, which gives the preview. */
export function tableOptions({ whereColumn: column, whereValue: value, ...rest }: Settings): TableOptions {
  const where = column && value ? [{ column, value }] : null;
  // The encoding goes with the file.
  return given<TableOptions & Pick<Settings, 'encoding'>>({ ...rest, where, encoding: null });
}

export const asEnum = <Word extends string>(word: Word): Uppercase<Word> => word.toUpperCase() as Uppercase<Word>;

/** For the importer on the server, which records all of a file or none of it. */
export function tableInput(settings: Settings): Schema<'TableOptionsInput'> {
  const { form, dateOrder, decimal, numericTime, durationUnit, round } = settings;
  const { where, ...options } = tableOptions(settings);
  return {
    ...options,
    where: where && [...where],
    form: form && asEnum(form),
    dateOrder: dateOrder && asEnum(dateOrder),
    decimal: decimal && asEnum(decimal),
    numericTime: numericTime && asEnum(numericTime),
    durationUnit: durationUnit && asEnum(durationUnit),
    round: round && asEnum(round),
  };
}
