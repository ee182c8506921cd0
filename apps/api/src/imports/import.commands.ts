import { Inject } from '@nestjs/common';
import { CommandHandler } from '@nestjs/cqrs';
import { ArgsType, ObjectType } from '@nestjs/graphql';
import { importPeriods, submitRequest, type Transaction } from '#domain';
import type { Imported as Reading } from '#schema/import';
import { FileInput, sourceOf } from '../documents/file-input.js';
import { Refused } from '../graphql/errors.js';
import { Count, Flag, LIST, Name, Nested, OPTIONAL, Text, withoutNulls } from '../graphql/fields.js';
import { overLimit } from '../limits/limits.js';
import { Applied } from '../plans/applied.js';
import { CommandArgs, EditArgs, PlanCommand, PlanCommandHandler } from '../plans/plan-command.js';
import { Workshop } from '../workshop/workshop.js';
import { ImportTargetInput, IntervalOptionsInput, TableOptionsInput } from './inputs.js';

@ArgsType()
export class ImportIntervalsArgs extends EditArgs {
  @Nested(() => FileInput, 'CSV, TSV, xlsx, iCalendar, a GMAT or STK report, or an Aerie source.') file!: FileInput;
  @Nested(() => ImportTargetInput, 'What the intervals become.') target!: ImportTargetInput;
  @Nested(() => IntervalOptionsInput, 'How to read them.', OPTIONAL) options?: IntervalOptionsInput | null;
  @Flag('Also remove the periods that are not in the file.', { defaultValue: false }) replace!: boolean;
}

@ArgsType()
export class ImportRequestsArgs extends CommandArgs {
  @Nested(() => FileInput, 'A table with a request in each row.') file!: FileInput;
  @Nested(() => TableOptionsInput, 'How to read it.', OPTIONAL) options?: TableOptionsInput | null;
  @Name('The team that asks, as in `submitRequest`.', OPTIONAL) team?: string | null;
}

@ObjectType({ description: 'An import that took effect, and is durable.' })
export class Imported extends Applied {
  @Count('How many intervals or requests were read.') count!: number;
  @Text('What was assumed, rounded or left out. Show these to the user.', LIST) notes!: string[];
}

export class ImportIntervals extends PlanCommand<ImportIntervalsArgs> {}
export class ImportRequests extends PlanCommand<ImportRequestsArgs> {}

type Read<Args> = Args & Pick<Reading, 'fragment'>;

/** The file is read first and in a worker, so `decide` is given what it held. */
abstract class ImportHandler<Args extends ImportIntervalsArgs | ImportRequestsArgs> extends PlanCommandHandler<
  PlanCommand<Read<Args>>
> {
  @Inject(Workshop) private readonly workshop!: Workshop;
  protected override readonly ignoresDecisions = true;

  override async execute({ principal, args }: PlanCommand<Args>): Promise<Imported> {
    const { limits } = this.environment;
    const given: ImportIntervalsArgs | ImportRequestsArgs = args;
    const target = 'target' in given ? withoutNulls(given.target) : undefined;
    const order = { file: sourceOf(args.file), target, options: withoutNulls(args.options ?? {}) };
    const refusal = overLimit(limits, 'importSeconds', 'A file may take at most % seconds to read');
    const patience = { seconds: limits.importSeconds, refusal };
    const { fragment, count, notes } = await this.workshop.run('readTable', args.plan, order, patience);
    if (count > limits.importedRows)
      throw new Refused(overLimit(limits, 'importedRows', `The file has ${count} rows, and one import may have %`));
    const plan = await this.plans.open(args.plan);
    const { committed } = await this.commit(plan, principal, { ...args, fragment });
    return Object.assign(new Imported(plan, principal, committed), { count, notes });
  }
}

@CommandHandler(ImportIntervals)
export class ImportIntervalsHandler extends ImportHandler<ImportIntervalsArgs> {
  protected decide(transaction: Transaction, args: Read<ImportIntervalsArgs>): void {
    importPeriods(transaction, args.fragment, args);
  }
}

@CommandHandler(ImportRequests)
export class ImportRequestsHandler extends ImportHandler<ImportRequestsArgs> {
  protected decide(transaction: Transaction, { fragment, team }: Read<ImportRequestsArgs>): void {
    const options = { team: team ?? undefined, maxQueuedPerTeam: this.environment.limits.queuedRequests };
    for (const request of fragment.requests ?? []) submitRequest(transaction, request, options);
  }
}
