import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { BIN, inRepository, useWorkspace } from '../cli/workspace.js';

const workspace = useWorkspace();

const run = (command: string) =>
  spawnSync('sh', ['-c', command.replace('npx satrn', '"$0" "$1"'), process.execPath, BIN], {
    cwd: workspace.folder,
    encoding: 'utf8',
  });

test("the tutorial's commands on files work, and print what it shows", () => {
  const page = readFileSync(inRepository('docs/tutorial.md'), 'utf8');
  const steps = page.slice(page.indexOf('## In files'), page.indexOf('### Share it'));
  for (const [, file, language, text] of steps.matchAll(/(?:as `([^`]+)`:\n\n)?```(\w+)\n([^`]*)```/g)) {
    if (file) workspace.write(file, text);
    else if (language === 'sh')
      for (const line of text.trim().split('\n')) expect(run(line)).toMatchObject({ status: 0 });
    else
      for (const [, command, output] of text.matchAll(/^\$ (.*)\n([^$]*)/gm)) expect(run(command).stdout).toBe(output);
  }
  expect(workspace.read('tutorial/day.html')).toContain('morning');
});
