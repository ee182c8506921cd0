import { InvalidArgumentError, Option, type Command } from 'commander';

/** A parser for an option such as `--effort N`. */
export function wholeNumber(least: number, most = Number.MAX_SAFE_INTEGER): (text: string) => number {
  return (text) => {
    const value = /^\d[\d_]*(e\d+)?$/.test(text) ? Number(text.replaceAll('_', '')) : NaN;
    if (value >= least && value <= most) return value;
    const range = most === Number.MAX_SAFE_INTEGER ? `of at least ${least}` : `from ${least} to ${most}`;
    throw new InvalidArgumentError(`Give a whole number ${range}.`);
  };
}

export interface FileOptions {
  encoding?: string;
}

export function encodingOption(): Option {
  return new Option('--encoding <name>', 'the encoding of files that are not Unicode, such as windows-1251');
}

/** Adds a command whose arguments are the files of one plan document. */
export function planCommand(program: Command, name: string, description: string): Command {
  return program
    .command(name)
    .description(description)
    .argument('<file...>', 'the YAML or JSON files that make the plan; - is standard input')
    .addOption(encodingOption());
}

export function effortOption(): Option {
  const description = 'the most steps to spend on one request before it is left undecided';
  return new Option('--effort <steps>', description).argParser(wholeNumber(0));
}

export interface TimelineSourceOptions extends FileOptions {
  timeline?: string;
  effort?: number;
}

/** Adds a command that works on a plan and its timeline. */
export function timelineCommand(program: Command, name: string, description: string): Command {
  return planCommand(program, name, description)
    .option('--timeline <file>', 'the timeline, as JSON; without it, the plan is scheduled first')
    .addOption(effortOption().conflicts('timeline'));
}
