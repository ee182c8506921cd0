import { Command } from 'commander';
import { readFileSync } from 'node:fs';
import { addAuditCommands } from './audit/command.js';
import { addBranchCommands } from './branches/command.js';
import { addChangeCommands } from './changes/command.js';
import { failWith } from './exit.js';
import { addExplainCommands } from './explain/command.js';
import { addExportCommand } from './export/command.js';
import { addHistoryCommand } from './history/command.js';
import { addImportCommand } from './import/command.js';
import { addInitCommand, addSchemaCommand } from './init/command.js';
import { addMemberCommand } from './member/command.js';
import { addOptimizeCommands } from './optimize/command.js';
import { addPullCommand } from './pull/command.js';
import { addPushCommand } from './push/command.js';
import { addReportCommand } from './report/command.js';
import { addScheduleCommand } from './schedule/command.js';
import { addTimelineCommand } from './timeline/command.js';
import { addTokenCommand } from './token/command.js';
import { addServeCommand } from './serve/command.js';
import { addValidateCommand } from './validate/command.js';
import { addVerifyCommand } from './verify/command.js';

/** Every command's file is loaded at every start, so it holds only flags and help, and imports its work when it runs. */
const COMMANDS: ((program: Command) => void)[] = [
  addInitCommand,
  addValidateCommand,
  addScheduleCommand,
  addExplainCommands,
  addOptimizeCommands,
  addVerifyCommand,
  addImportCommand,
  addExportCommand,
  addReportCommand,
  addSchemaCommand,
  addServeCommand,
  addPushCommand,
  addPullCommand,
  addTimelineCommand,
  addChangeCommands,
  addBranchCommands,
  addHistoryCommand,
  addAuditCommands,
  addMemberCommand,
  addTokenCommand,
];

const manifest = JSON.parse(readFileSync(new URL('../../../../package.json', import.meta.url), 'utf8')) as {
  version: string;
  description: string;
};

const program = new Command('satrn')
  .description(manifest.description)
  .version(manifest.version)
  .showHelpAfterError('Add --help to see how it is used.')
  .addHelpText(
    'after',
    '\nExit status: 0 all is well; 1 the answer is no; 2 bad input or usage; 3 the server is unreachable or refused.',
  )
  .exitOverride();
for (const addTo of COMMANDS) addTo(program);

// The process is left to end by itself: `process.exit` would cut short what is still on its way down a pipe.
await program.parseAsync().catch(failWith);
