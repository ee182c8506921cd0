import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { describe, expect, it } from '@jest/globals';
import { parse } from 'yaml';
import { schedule } from '#satrn';
import { verify } from '#verify';
import { load, textOf } from './load.js';

const folder = fileURLToPath(new URL('../cases', import.meta.url));
const cases = readdirSync(folder, { recursive: true, encoding: 'utf8' })
  .filter((name) => name.endsWith('.yaml'))
  .sort()
  .map((name) => {
    const text = readFileSync(join(folder, name), 'utf8');
    return { name, text, expected: parse(text)['x-expect'] };
  });

/** Follows a dotted path. What is left out has a length of 0. */
function valueAt(placements: Map<string, unknown>, path: string): unknown {
  const [request, ...keys] = path.split('.');
  const step = (node, key: string) => (node && Object.hasOwn(node, key) ? node[key] : key === 'length' ? 0 : undefined);
  return keys.reduce(step, placements.get(request));
}

describe('the conformance case', () => {
  it.each(cases.filter(({ expected }) => !expected.error))('$name is scheduled as it expects', ({ text, expected }) => {
    const { plan, faults } = load(text, 'yaml');
    expect(faults).toEqual([]);
    const results = [...schedule(plan)];
    expect(verify(plan, results)).toEqual([]);
    expect(new Map(results.map(({ request, status }) => [request, status]))).toEqual(
      new Map(Object.entries(expected.status)),
    );

    const written = JSON.parse(textOf(results)).results;
    for (const [id, names] of Object.entries<string[]>(expected.blames ?? {})) {
      const blamed = written.find(({ request }) => request === id).reasons.flatMap(({ about }) => about);
      expect({ id, blamed }).toEqual({ id, blamed: expect.arrayContaining(names) });
    }
    const placements = new Map<string, unknown>(written.map(({ request, placement }) => [request, placement]));
    const values = Object.entries(expected.values ?? {});
    expect(values.map(([path]) => [path, valueAt(placements, path)])).toEqual(values);
  });

  it.each(cases.filter(({ expected }) => expected.error))(
    '$name is refused in the words that it expects',
    ({ text, expected }) => {
      const { plan, faults } = load(text, 'yaml');
      expect(plan).toBeUndefined();
      for (const word of expected.error) expect(faults.join('\n').toLowerCase()).toContain(String(word).toLowerCase());
    },
  );
});
