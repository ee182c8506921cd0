import { CommandBus } from '@nestjs/cqrs';
import { Args, Mutation, Resolver } from '@nestjs/graphql';
import { Allow } from '../access/allow.js';
import { Caller } from '../graphql/context.js';
import { resultUnion } from '../graphql/failures.js';
import type { Principal } from '../identity/principal.js';
import { Costs } from '../limits/operation-size.js';
import type { Applied } from '../plans/applied.js';
import {
  Imported,
  ImportIntervals,
  ImportIntervalsArgs,
  ImportRequests,
  ImportRequestsArgs,
} from './import.commands.js';

const ImportResult = resultUnion('ImportResult', Imported, 'conflict', 'inUse', 'nameTaken', 'limit');

@Resolver()
export class ImportsResolver {
  constructor(private readonly commands: CommandBus) {}

  @Allow('editVehicle')
  @Costs({ cost: 100_000 })
  @Mutation(() => ImportResult, {
    description: "Reads a file's intervals into events or a resource's periods, as one edit. Those already there stay.",
  })
  importIntervals(@Caller() principal: Principal, @Args() args: ImportIntervalsArgs): Promise<Applied> {
    return this.commands.execute(new ImportIntervals(principal, args));
  }

  @Allow('request')
  @Costs({ cost: 100_000 })
  @Mutation(() => ImportResult, { description: 'Submits a request for each row of a table, all or none.' })
  importRequests(@Caller() principal: Principal, @Args() args: ImportRequestsArgs): Promise<Applied> {
    return this.commands.execute(new ImportRequests(principal, args));
  }
}
