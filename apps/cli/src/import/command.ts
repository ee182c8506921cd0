import { InvalidArgumentError, Option, type Command } from 'commander';
import { encodingOption } from '../options.js';
import type { ImportOptions } from './import.js';

type Filter = NonNullable<ImportOptions['where']>;

function filter(text: string, earlier: Filter = []): Filter {
  const split = text.indexOf('=');
  if (split < 1) throw new InvalidArgumentError('Write it as COLUMN=VALUE.');
  return [...earlier, { column: text.slice(0, split), value: text.slice(split + 1) }];
}

function oneOf(flags: string, description: string, choices: string): Option {
  return new Option(flags, description).choices(choices.split(' '));
}

/** An option that makes no sense beside those named. */
function without(others: string, flags: string, description: string): Option {
  return new Option(flags, description).conflicts(others.split(' '));
}

export function addImportCommand(program: Command): void {
  program
    .command('import')
    .summary('turn a table, a calendar or a report into a part of a plan')
    .description('Print a plan fragment made from CSV, TSV, xlsx, iCalendar, a GMAT or STK report, or an Aerie source.')
    .argument('<file>', 'the file to read; - is standard input')
    .optionsGroup('What to make:')
    .addOption(without('condition resource requests', '--event <name>', 'an event, with each interval as an instance'))
    .addOption(without('resource requests', '--condition <name>', 'a condition, with each interval as a period'))
    .addOption(without('requests', '--resource <name>', 'a nondepletable resource, with each interval as a period'))
    .option('--requests', 'a request from each row')
    .addOption(
      without(
        'event resource requests stateColumn',
        '--state <state>',
        "the condition's state in each period (default: on)",
      ),
    )
    .addOption(without('event resource requests', '--state-column <column>', 'the column that holds it'))
    .addOption(
      without(
        'event condition requests capacityColumn',
        '--capacity <amount>',
        "the resource's capacity in each period (default: 1)",
      ),
    )
    .addOption(without('event condition requests', '--capacity-column <column>', 'the column that holds it'))
    .addOption(
      without('event requests', '--default <value>', 'the state or capacity outside the periods (default: off, or 0)'),
    )
    .option('--json', 'print JSON, not YAML')
    .optionsGroup('Which rows:')
    .option('--where <column=value>', 'only the rows with this value; may be repeated', filter)
    .addOption(
      without(
        'requests',
        '--split <column>',
        'a name for each value of the column: NAME-value, or NAME with {} filled in',
      ),
    )
    .addOption(without('requests', '--merge', 'join intervals that touch or overlap'))
    .addOption(without('requests', '--from <instant>', 'only the intervals that reach past this'))
    .addOption(without('requests', '--until <instant>', 'only the intervals that start before this'))
    .optionsGroup('How to read them:')
    .option('--time-zone <name>', 'the IANA zone of times that state none (default: UTC)')
    .addOption(oneOf('--round <rule>', 'what becomes of fractions of a second', 'nearest inward outward'))
    .addOption(oneOf('--date-order <order>', 'how to read 03/04/2027', 'dmy mdy'))
    .addOption(oneOf('--decimal <mark>', 'how to read 1,500', 'point comma'))
    .addOption(oneOf('--numeric-time <count>', 'what a time that is a number counts', 'spreadsheet unix mjd jd'))
    .addOption(oneOf('--duration-unit <unit>', 'the unit of a duration that is a number', 's m h d'))
    .option('--start-column <column>', 'the column of starts, by header or by number from 1')
    .option('--end-column <column>', 'the column of ends')
    .addOption(without('requests', '--duration-column <column>', 'the column of durations'))
    .option('--sheet <name>', 'the sheet of a workbook, by name or by number from 1')
    .addOption(oneOf('--form <form>', 'the form of the file, if it is mistaken', 'csv xlsx ics report aerie'))
    .addOption(encodingOption())
    .action(async (file: string, options: ImportOptions) => {
      await (await import('./import.js')).importFile(file, options);
    });
}
