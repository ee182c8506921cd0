import type { Command } from 'commander';
import type { ChangeOptions } from '../client/mutation.js';
import { changeCommand } from '../client/options.js';
import { wholeNumber } from '../options.js';
import type { CascadeOptions, PinOptions } from './changes.js';
import type { RepairOptions } from './repair.js';

const changes = (): Promise<typeof import('./changes.js')> => import('./changes.js');
const REQUEST = ['<request>', "the request's id"] as const;
const MOVES_OTHERS = 'also move the requests that rely on it, if they cannot stay';

export function addChangeCommands(program: Command): void {
  changeCommand(program, 'withdraw', 'take a request back, and off the timeline')
    .argument(...REQUEST)
    .option('--cascade', 'also withdraw the requests that rely on it')
    .action(async (request: string, options: CascadeOptions) => (await changes()).withdraw(request, options));
  changeCommand(program, 'cancel', 'take a request out of the queue before it is decided')
    .argument(...REQUEST)
    .action(async (request: string, options: ChangeOptions) => (await changes()).cancel(request, options));
  changeCommand(program, 'reschedule', "decide a request again with today's models")
    .argument(...REQUEST)
    .option('--cascade', MOVES_OTHERS)
    .action(async (request: string, options: CascadeOptions) => (await changes()).reschedule(request, options));
  changeCommand(program, 'pin', "fix a task's time or options by hand, and fit the rest of its request")
    .argument('<task>', 'its id, such as monday/wash/0')
    .option('--start <instant>', 'when it must start')
    .option('--end <instant>', 'when it must end')
    .option('--choices <list>', 'the option to take in each one-of group, from 0, such as 1,0', (text) =>
      text.split(',').map(wholeNumber(0, 1_000_000)),
    )
    .option('--cascade', MOVES_OTHERS)
    .action(async (task: string, options: PinOptions) => (await changes()).pin(task, options));
  changeCommand(program, 'unpin', "drop a request's hand pins, and leave it where it is")
    .argument(...REQUEST)
    .action(async (request: string, options: ChangeOptions) => (await changes()).unpin(request, options));
  changeCommand(program, 'freeze', 'let nothing be added, moved or withdrawn before an instant')
    .requiredOption('--until <instant>', 'where the frozen part ends')
    .action(async (options: ChangeOptions & { until: string }) => (await changes()).freeze(options));
  changeCommand(program, 'unfreeze', 'lift the freeze').action(async (options: ChangeOptions) =>
    (await changes()).unfreeze(options),
  );
  changeCommand(program, 'repair', 'show what a change of the world has broken, and how to mend it')
    .option(
      '--apply [version]',
      'make the repair; with the version of a preview, only if it is still that one',
      wholeNumber(1, 2 ** 31 - 1),
    )
    .action(async (options: RepairOptions) => (await import('./repair.js')).repair(options));
}
