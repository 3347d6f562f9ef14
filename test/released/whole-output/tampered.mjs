// Copies of saved files with one thing wrong in each.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';

const set = (fields) => (entry) => Object.assign(entry, fields);

/** By name: the file to start from, and the change to its first entry or to the whole file. */
const CHANGES = {
  'witness-lower': ['hunt-lasso', set({ lower: '4' })],
  'witness-cycle': ['sieve-trap', (entry) => entry.witness.cycle.pop()],
  'witness-policy': ['sieve-trap', set({ policy: 'paging/lru' })],
  'witness-observed': ['hunt-lasso', set({ observed: true, lower: '4' })],
  'strict-lower': ['run-strict', set({ lower: '2' })],
  'randomized-lower': ['run-randomized', set({ lower: '2' })],
  'ratio-lower': ['arc', set({ lower: '4' })],
  'ratio-upper': ['arc', set({ upper: '2' })],
  'ratio-additive': ['arc', set({ additive: '-1' })],
  'ratio-params': ['arc', set({ params: { k: 3, s: 3, l: 0 } })],
  'ratio-rows': ['arc', (entry) => entry.potential.rows.splice(-3)],
  'ratio-values': ['ratio-sweep', (_entry, file) => file.entries[2].potential.rows.splice(-1, 1, 0)],
  'ratio-no-potential': ['arc', set({ potential: undefined })],
  'ratio-no-witness': ['arc', set({ witness: undefined })],
  'versus-policy': ['fifo-versus-lru', (entry) => set({ policy: 'paging/fifo' })(entry.versus)],
  'marking-upper': [
    'marking',
    (entry) => set({ upper: '3/2', potential: { ...entry.potential, ratio: '3/2' } })(entry),
  ],
  'game-lower': ['reordering-game', set({ lower: '2' })],
  'game-upper': ['reordering-game', set({ upper: '4/3' })],
  'game-attack': ['reordering-game', (entry) => entry.attack.states[1].moves.pop()],
  'game-defence': ['reordering-game', (entry) => entry.defence.states[1].moves.pop()],
  'game-no-attack': ['reordering-game', set({ attack: undefined })],
  'game-no-cap': ['capped-game', set({ params: { k: 2, s: 2, l: 0 } })],
  'adaptive-lower': ['albers-phases', set({ lower: '3' })],
  'yao-lower': ['yao-random-patterns', set({ lower: '3/2' })],
  'yao-source': ['yao-random-patterns', (entry) => entry.source[3].pop()],
  'yao-player': ['yao-random-patterns', (entry) => entry.player.pop()],
  'strict-game-additive': ['own-problem-strict-game', set({ additive: '1' })],
  'strict-game-upper': ['own-problem-strict-game', set({ upper: '3/2' })],
  'own-fingerprint': ['own-policy-ratio', set({ fingerprint: '0'.repeat(64) })],
  'unknown-kind': ['arc', set({ kind: 'proof' })],
  'unknown-problem': ['arc', set({ problem: 'nothing' })],
  'bad-number': ['arc', set({ lower: 3 })],
  'later-version': ['arc', (_entry, file) => set({ version: 2 })(file)],
};

export function writeTampered(folder) {
  const read = (name) => readFileSync(join(folder, `${name}.json`), 'utf8');
  const write = (name, text) => writeFileSync(join(folder, 'tampered', `${name}.json`), text);
  mkdirSync(join(folder, 'tampered'));
  for (const [name, [source, change]] of Object.entries(CHANGES)) {
    const file = JSON.parse(read(source));
    change(file.entries[0], file);
    write(name, JSON.stringify(file));
  }
  write('cut-off', read('arc').slice(0, 200));
}
