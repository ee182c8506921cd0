import { InputType } from '@nestjs/graphql';
import type { ImportTarget, IntervalOptions, TableOptions } from '#schema/import';
import { enumOf, Flag, Name, Nested, OPTIONAL, OPTIONAL_LIST, Text, Typed } from '../graphql/fields.js';

const Form = enumOf('FileForm', 'A form of table. `REPORT` is what GMAT and STK write.', [
  'csv',
  'xlsx',
  'ics',
  'report',
  'aerie',
]);
const DateOrder = enumOf('DateOrder', 'How to read 03/04/2027.', ['dmy', 'mdy']);
const DecimalMark = enumOf('DecimalMark', 'How to read 1,500.', ['point', 'comma']);
const NumericTime = enumOf('NumericTime', 'What a time that is a number counts.', ['spreadsheet', 'unix', 'mjd', 'jd']);
const DurationUnit = enumOf('DurationUnit', 'Seconds, minutes, hours or days.', ['s', 'm', 'h', 'd']);
const Rounding = enumOf('Rounding', '`INWARD` never lengthens an interval, and `OUTWARD` never shortens one.', [
  'nearest',
  'inward',
  'outward',
]);
const TargetKind = enumOf('ImportTargetKind', 'What intervals can become.', ['event', 'condition', 'resource']);

@InputType({ description: 'Keeps the rows that have a value in a column.' })
class RowFilterInput {
  @Name('The column.') column!: string;
  @Text('The value.') value!: string;
}

@InputType({
  description:
    'What a file may leave open. A column is its header, or its number from 1. Faults call `dateOrder` `--date-order`, and so on.',
})
export class TableOptionsInput implements TableOptions {
  @Typed(() => Form, 'Its form, if that is mistaken.', OPTIONAL) form?: TableOptions['form'];
  @Name('The sheet of a workbook, by name or by number from 1.', OPTIONAL) sheet?: string;
  @Name('The IANA zone of times that state none. By default, UTC.', OPTIONAL) timeZone?: string;
  @Typed(() => DateOrder, 'The order of day and month.', OPTIONAL) dateOrder?: TableOptions['dateOrder'];
  @Typed(() => DecimalMark, 'The decimal mark.', OPTIONAL) decimal?: TableOptions['decimal'];
  @Typed(() => NumericTime, 'What times that are numbers count.', OPTIONAL) numericTime?: TableOptions['numericTime'];
  @Typed(() => DurationUnit, 'The unit of durations that are numbers.', OPTIONAL) durationUnit?: string;
  @Typed(() => Rounding, 'What becomes of fractions of a second.', OPTIONAL) round?: TableOptions['round'];
  @Name('The column of starts.', OPTIONAL) startColumn?: string;
  @Name('The column of ends.', OPTIONAL) endColumn?: string;
  @Nested(() => RowFilterInput, 'Only these rows. Values for one column are alternatives.', OPTIONAL_LIST)
  where?: RowFilterInput[];
}

@InputType({ description: 'What a file of intervals may leave open, and which of them to take.' })
export class IntervalOptionsInput extends TableOptionsInput implements IntervalOptions {
  @Name('The column of durations.', OPTIONAL) durationColumn?: string;
  @Name('Only the intervals that reach past this instant.', OPTIONAL) from?: string;
  @Name('Only those that start before this one.', OPTIONAL) until?: string;
  @Name('A column for each of whose values there is a name: `NAME-value`, or the name with `{}` filled in.', OPTIONAL)
  split?: string;
  @Flag('Join intervals that touch or overlap.', OPTIONAL) merge?: boolean;
}

@InputType({
  description: 'What intervals become: instances of an event, or periods of a condition or a nondepletable.',
})
export class ImportTargetInput {
  @Typed(() => TargetKind, 'Which of the three.') kind!: ImportTarget['kind'];
  @Name('Its name. It is created if the plan has none of that name.') name!: string;
  @Name("A condition's state in each period; by default `on`.", OPTIONAL) state?: string;
  @Name('The column that holds that state.', OPTIONAL) stateColumn?: string;
  @Name("A resource's capacity in each period; by default 1.", OPTIONAL) capacity?: string;
  @Name('The column that holds that capacity.', OPTIONAL) capacityColumn?: string;
  @Name('Of a new one, the state or capacity outside the periods; by default `off`, or 0.', OPTIONAL) default?: string;
}
