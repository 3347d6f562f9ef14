// What a user's file defines and is handed, and the library, from the doc comments of the public types.
import { describe, fieldsOf, functionsOf } from './doc-comments.mjs';
import { code, fieldTable, page, table } from './markdown.mjs';

const ERRORS = ['InputError', 'PolicyFault', 'LimitReached'];

/** These types have their own tables, here or on the page of the JSON output. */
const APART = ['Page', 'Lasso', 'LassoFormula', 'SideRules', 'AutomatonRules', 'LegalMove', 'GainfulMove'];

export function apiPage() {
  return page('API', 'the doc comments of the public types', [
    "Import all of this from `'worstcase'`, which also exports `z`, the [zod](https://zod.dev) that parameters are " +
      'declared with. A `?` marks what is optional. Your files are code, and run with your rights.',
    policySections(),
    definition('defineCache', 'CacheDefinition'),
    adversarySections(),
    problemSections(),
    claimSections(),
    members('## Lab', 'Lab'),
    librarySections(),
  ]);
}

function policySections() {
  return [
    definition('definePolicy', 'PolicyDefinition', 'ReorderingTraits', 'CheckpointTraits'),
    ['Page', 'Cache'].map((type) => members(`### ${type}`, type)),
    members('### WindowCache', 'WindowCache', 'Cache'),
    ['Servers', 'Board'].map((type) => members(`### ${type}`, type)),
    ['PageSet', 'RecencyList'].map((type) => members(`## ${type}`, type)),
  ];
}

function adversarySections() {
  return [
    definition('defineAdversary', 'AdversaryHeader'),
    describe('Requests'),
    members('### A fixed family', 'FixedFamily', 'AdversaryHeader'),
    members('### An adaptive strategy', 'AdaptiveStrategy', 'AdversaryHeader'),
    members('### A random source', 'RandomSource', 'AdversaryHeader'),
  ];
}

function problemSections() {
  return [
    definition('defineProblem', 'ProblemHeading', 'ProblemRules'),
    members('### Automata over the requests', 'AutomatonRules'),
  ];
}

function claimSections() {
  const fields = fieldsOf('ChecksByKind', APART);
  const kinds = fields.filter(({ name }) => !name.includes('.'));
  return [
    '## defineClaim',
    describe('defineClaim'),
    fieldTable([...fieldsOfAll(['ClaimHeading', 'ClaimSetting']), { ...fieldsOf('ClaimParts')[0], label: 'parts?' }]),
    kinds.map(({ name: kind, comment }) => {
      const own = fields.filter(({ name }) => name.startsWith(`${kind}.`));
      const rows = own.map((field) => ({ ...field, label: field.label.slice(kind.length + 1) }));
      return [`### kind: '${kind}'`, comment, fieldTable(rows)];
    }),
  ];
}

function librarySections() {
  const functions = functionsOf('commands/library.ts').map((name) => [
    code(`${name}(options, controls?)`),
    describe(name),
  ]);
  return [
    '## Library',
    describe('LibraryOptions'),
    table(['Function', 'What it does'], functions),
    describe('ObjectOptions'),
    members('### Controls', 'Controls'),
    members('### Progress', 'Progress'),
    '### Errors',
    fieldTable(
      ERRORS.flatMap((error) => [
        { label: error, comment: describe(error) },
        ...fieldsOf(error).map((field) => ({ ...field, label: `${error}.${field.label}` })),
      ]),
      'Class or field',
    ),
  ];
}

/** A function, with the fields of its argument. */
function definition(name, ...types) {
  return [`## ${name}`, describe(name), fieldTable(fieldsOfAll(types))];
}

/** The fields of several types, each once, with the required ones first. */
function fieldsOfAll(types) {
  const all = types.flatMap((type) => fieldsOf(type, APART));
  const once = all.filter(({ name }, index) => all.findIndex((field) => field.name === name) === index);
  return once.toSorted((one, other) => one.optional - other.optional);
}

/** A type, with the members that it adds to `base`. */
function members(heading, type, base) {
  const inherited = base === undefined ? [] : fieldsOf(base, APART).map(({ name }) => name);
  const own = fieldsOf(type, APART).filter(({ name }) => !inherited.includes(name));
  return [heading, describe(type), fieldTable(own, 'Member')];
}
