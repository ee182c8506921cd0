import { Tree } from './tree.js';

const use = (id) => ({ id, kind: 'USE', memberIds: [] });
const group = (id, ...memberIds) => ({ id, kind: 'ONE_OF', memberIds });

const tree = new Tree('root', [group('outer', 'inner', 'b'), group('inner', 'a'), use('a'), use('b'), use('c')]);

test('a requirement steps among its siblings, and no further', () => {
  expect(tree.step('b', 'up')).toEqual({ parent: 'outer', beforeId: 'inner' });
  expect(tree.step('inner', 'down')).toEqual({ parent: 'outer' });
  expect([tree.step('inner', 'up'), tree.step('b', 'down')]).toEqual([undefined, undefined]);
});

test('it steps into the group above it, and out to just after its own', () => {
  expect(tree.step('c', 'in')).toEqual({ parent: 'outer' });
  expect(tree.step('a', 'out')).toEqual({ parent: 'outer', beforeId: 'b' });
  expect([tree.step('a', 'in'), tree.step('c', 'out')]).toEqual([undefined, undefined]);
});

test('a group holds its members at any depth, so it cannot be dropped on them', () => {
  expect([tree.holds('outer', 'a'), tree.holds('inner', 'b'), tree.holds('outer', 'root')]).toEqual([
    true,
    false,
    false,
  ]);
});
