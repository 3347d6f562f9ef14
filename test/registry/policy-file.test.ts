import { expect, test } from 'vitest';
import { checkPolicy } from '../../src/registry/definition-files.js';

const policy = { problem: 'paging', name: 'mine', init: () => ({}), serve: () => undefined };

test.each([
  [{ normalize: () => undefined }, 'Did you mean "normalise"'],
  [{ inorder: true }, 'Did you mean "inOrder"'],
  [{ serve: async () => undefined }, 'not an async one'],
])('a policy with %o is refused', (fields, cause) => {
  expect(() => checkPolicy({ ...policy, ...fields }, 'it')).toThrow(cause);
});

test('a policy may have helpers of its own', () => {
  expect(() => checkPolicy({ ...policy, victim: () => 0 }, 'it')).not.toThrow();
});
