/**
 * Installs Satrn as a user would, in empty folders: from the tarball of `npm pack`, and from this repository's git URL,
 * which gives what is committed. Then it runs the product there. Name `tarball` or `git` to check only that one.
 */
import assert from 'node:assert/strict';
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { copyFile, mkdtemp, readdir, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

const ROOT = fileURLToPath(new URL('../../', import.meta.url));

const env = {
  ...Object.fromEntries(Object.entries(process.env).filter(([name]) => !/^(SATRN|KAFKA|EVENTSTORE)_/.test(name))),
  // Where better-sqlite3 has to be compiled, this takes a fraction of the time.
  CFLAGS: '-O0',
  CXXFLAGS: '-O0',
};

const run = async (cwd, command, ...args) => (await promisify(execFile)(command, args, { cwd, env })).stdout;

const SOURCES = {
  async tarball(folder) {
    await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
    return `./${(await readdir(folder)).find((name) => name.endsWith('.tgz'))}`;
  },
  git: async () => `git+${pathToFileURL(ROOT)}#${(await run(ROOT, 'git', 'rev-parse', 'HEAD')).trim()}`,
};

async function checkLibrary(folder) {
  await copyFile(join(ROOT, 'test/install/consumer.ts'), join(folder, 'consumer.ts'));
  const tsc = join(ROOT, 'node_modules/typescript/bin/tsc');
  await run(folder, process.execPath, tsc, '--strict', '--module', 'nodenext', '--target', 'es2022', 'consumer.ts');
  assert.equal(await run(folder, process.execPath, 'consumer.js'), 'scheduled 0\n');
}

async function checkWebApp(url) {
  const page = await (await fetch(url)).text();
  const script = /<script[^>]* src="([^"]+)"/.exec(page)?.[1];
  assert.ok(script, `The web app is not served: ${page}`);
  assert.match((await fetch(new URL(script, url))).headers.get('content-type'), /javascript/);
}

async function checkProduct(folder) {
  const bin = join(folder, 'node_modules/.bin/satrn');
  const satrn = (...args) => run(folder, bin, ...args);
  await satrn('init');
  const { results } = JSON.parse(await satrn('schedule', 'plan.yaml', '--json'));

  const server = spawn(bin, ['serve', '--port', '0'], { cwd: folder, env });
  const closed = once(server, 'close');
  let log = '';
  server.stderr.on('data', (text) => (log += text));
  try {
    let url;
    for await (const line of createInterface(server.stdout)) {
      url ??= /http:\S+/.exec(line)?.[0];
      if (line.includes('Ctrl-C')) break;
    }
    assert.ok(url, `The server did not start: ${log}`);
    server.stdout.resume();
    await satrn('push', 'plan.yaml', '--plan', 'first', '--wait');
    assert.deepEqual(JSON.parse(await satrn('timeline', '--plan', 'first', '--json')).results, results);
    await satrn('optimize', '--plan', 'first', '--goal', 'finish', '--steps', '10', '--branch', 'better');
    await satrn('audit', '--plan', 'better');
    await checkWebApp(url);
  } finally {
    server.kill();
    await closed;
  }
}

for (const source of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
  assert.ok(Object.hasOwn(SOURCES, source), 'Name tarball, git or nothing.');
  const folder = await mkdtemp(join(tmpdir(), 'satrn-install-'));
  const say = (step) => console.log(`${source}: ${step}`);
  try {
    say('installing');
    await writeFile(
      join(folder, 'package.json'),
      JSON.stringify({ type: 'module', allowScripts: { 'better-sqlite3': true } }),
    );
    await run(folder, 'npm', 'install', '--no-audit', '--no-fund', await SOURCES[source](folder));
    await checkLibrary(folder);
    say('the library has types, and runs');
    await checkProduct(folder);
    say('the server schedules, optimises, audits and serves the web app');
  } finally {
    await rm(folder, { recursive: true, force: true });
  }
}
