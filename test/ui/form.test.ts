import { mkdirSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { plain } from '../../src/ui/draw/line.js';
import { matching } from '../../src/ui/shell/choices.js';
import { fileLister, SAVED_FILES } from '../../src/ui/shell/file-choices.js';
import { Form } from '../../src/ui/shell/form.js';
import { scratch } from '../support/cli.js';

const POLICIES = [
  { value: 'paging/slru', summary: 'two segments' },
  { value: 'paging/lru-lookahead' },
  { value: 'paging/lru' },
  { value: 'paging/marking', summary: 'evicts at random' },
];

function formOf(fields, values) {
  const submitted = [];
  const shell = { open() {}, fail() {}, redraw: { now() {} } };
  const spec = { title: 'Form', action: 'go', fields: fields.map((field) => ({ help: 'advice', ...field })) };
  const form = new Form(shell, spec, values, (result) => submitted.push(result));
  const press = (...keys) => {
    for (const key of keys) {
      const binding = form.bindings().find((each) => each.isEnabled && each.keys.includes(key));
      (binding?.run ?? form.onType)(key);
    }
  };
  return { submitted, press, text: () => form.view({ width: 60, height: 16 }).map(plain).join('\n') };
}

const twoFields = (more = {}) =>
  formOf([{ name: 'policy', choices: () => POLICIES, ...more }, { name: 'bound' }], {
    policy: 'paging/lru',
    bound: 'k',
  });

test('typing replaces the text in every field, and the editing keys keep it in every field', () => {
  const typed = twoFields();
  typed.press(...'x.ts', 'tab', ...'2', 'enter');
  expect(typed.submitted).toEqual([{ policy: 'x.ts', bound: '2' }]);

  const edited = twoFields();
  edited.press('right', 'right', ...'2', 'tab', 'right', ...'+1', 'enter');
  expect(edited.submitted).toEqual([{ policy: 'paging/lru2', bound: 'k+1' }]);
});

test('typing into a list that was just opened filters it afresh', () => {
  const form = twoFields();
  form.press('right', ...'mark', 'enter', 'enter');
  expect(form.submitted).toEqual([{ policy: 'paging/marking', bound: 'k' }]);
});

test('a list filters as the user types, in any letter case, with the closest first', () => {
  const values = (typed) => matching(POLICIES, typed).map(({ value }) => value.slice('paging/'.length));
  expect(values('LRU')).toEqual(['lru', 'lru-lookahead', 'slru']);
  expect(values('look lru')).toEqual(['lru-lookahead']);
  expect(values('random')).toEqual(['marking']);

  const form = twoFields();
  form.press('right');
  expect(form.text()).toMatch(/slru[\s\S]*▸ paging\/lru [\s\S]*marking/);
  form.press('esc', ...'lru');
  expect(form.text()).not.toContain('marking');
  form.press('down', 'enter');
  expect(form.submitted).toEqual([]);
  form.press('enter');
  expect(form.submitted).toEqual([{ policy: 'paging/lru-lookahead', bound: 'k' }]);
});

test('what was typed is not replaced by an entry that has it only in its summary, or by a file that exists', () => {
  const bySummary = twoFields();
  bySummary.press(...'random', 'enter');
  const newFile = twoFields({ expectsNew: true });
  newFile.press(...'mark', 'enter');
  expect([bySummary, newFile].map(({ submitted }) => submitted[0].policy)).toEqual(['random', 'mark']);
});

test('~/ is the home folder', () => {
  const form = twoFields();
  form.press(...'~/mine.ts', 'enter');
  expect(form.submitted[0].policy).toBe(`${homedir()}/mine.ts`);
});

test('in a field of several names, the list completes the last', () => {
  const form = twoFields({ separator: ',' });
  form.press('right', ...',mark', 'tab', 'enter');
  expect(form.submitted[0].policy).toBe('paging/lru,paging/marking');
});

test('a list of files goes into folders, and shows only files of the right kind', () => {
  const folder = scratch({});
  mkdirSync(join(folder, 'results/empty'), { recursive: true });
  for (const name of ['fifo.json', 'notes.txt']) writeFileSync(join(folder, 'results', name), '');
  const files = fileLister(SAVED_FILES);
  const form = formOf([{ name: 'file', choices: (_, typed) => files(typed) }], { file: '' });
  form.press(...`${folder}/res`, 'enter');
  expect(form.text()).not.toContain('notes');
  form.press('enter', 'enter');
  expect(form.submitted).toEqual([{ file: join(folder, 'results/fifo.json') }]);
  expect(files(`${folder}/missing/x`)).toEqual([]);
});
