// The fields of every line of `--json`, from the types of those lines.
import { describe, fieldsOf } from './doc-comments.mjs';
import { codeList, fieldTable, page } from './markdown.mjs';

/** For each command, the type of its line, and then those of its variants by heading. */
const LINES = {
  list: ['Listed'],
  run: ['RunLine', { 'run --trace': 'TraceLine', 'run --adversary': 'AdversaryLine', 'run --steps': 'ShownSteps' }],
  hunt: ['HuntLine'],
  ratio: ['RatioLine'],
  potential: ['PotentialLine'],
  game: ['GameLine', { 'game --adversary': 'ReplyLine' }],
  markov: ['MarkovLine'],
  verify: ['VerifyLine'],
  check: ['CheckLine'],
  export: ['ExportLine', { 'export --to lean': 'LeanExportLine' }],
  new: ['NewLine'],
};

const SHARED = 'LineFields';
const SHAPES = {
  Lasso: 'Lasso',
  LassoFormula: 'LassoFormula',
  Estimate: 'Estimate',
  Step: 'ShownStep',
  Decision: 'Decision',
  Picture: 'Picture',
};
const APART = [...Object.values(SHAPES), SHARED, 'SequenceCosts', 'RatioLine', 'ShownSteps'];

export function jsonPage() {
  return page('JSON output', 'the doc comments of the result types', [
    'With `--json`, a command prints one JSON object on a line for each result, in the order of the sweep. ' +
      'The [library](api.md#library) returns the same objects.',
    'Exact numbers are strings in lowest terms, such as `"4"`, `"7/3"` or `"inf"`, and what is not known is `null`. ' +
      'Requests are numbered from 0. A field marked `?` is present only where it applies.',
    '## Shared fields',
    describe(SHARED),
    fieldTable(fieldsOf(SHARED, APART)),
    Object.entries(LINES).map(([command, [line, variants = {}]]) => [
      lineSection(`## ${command}`, line),
      Object.entries(variants).map(([heading, variant]) => lineSection(`### ${heading}`, variant, line)),
    ]),
    '## Nested objects',
    Object.entries(SHAPES).map(([heading, type]) => [
      `### ${heading}`,
      describe(type),
      fieldTable(fieldsOf(type, APART)),
    ]),
  ]);
}

/** A variant's section leaves out the fields that mean the same on the command's usual line. */
function lineSection(heading, type, usualType) {
  const usual = usualType === undefined ? [] : fieldsOf(usualType, APART);
  const isNew = ({ name, comment }) => !usual.some((field) => field.name === name && field.comment === comment);
  const fields = fieldsOf(type, APART).filter(isNew);
  const shared = fields.filter(({ origin }) => origin === SHARED);
  return [
    heading,
    describe(type),
    shared.length > 0 &&
      `It has the [shared fields](#shared-fields) ${codeList(shared.map(({ name }) => name))}, and these:`,
    fieldTable(fields.filter((field) => !shared.includes(field))),
  ];
}
