import { type Expression, type Node, type PrivateIdentifier, parse } from 'acorn';
import { simple } from 'acorn-walk';

/** What the text of a function says. Its local variables are included, which only makes the lists longer. */
export interface FunctionSource {
  /** The variables that it mentions. */
  readonly names: ReadonlySet<string>;
  /** Those that it may assign to. */
  readonly assigned: ReadonlySet<string>;
  /** The modules that it loads with `require`. */
  readonly required: readonly string[];
  /** Its numbers, with products and powers such as `2 ** 20` worked out. */
  readonly numbers: readonly number[];
}

const OPERATORS: Readonly<Record<string, (left: number, right: number) => number>> = {
  '*': (left, right) => left * right,
  '**': (left, right) => left ** right,
  '<<': (left, right) => left << right,
};

/** A function is cut from its surroundings, so what depends on them is allowed. */
const OUT_OF_CONTEXT = {
  ecmaVersion: 'latest',
  allowImportExportEverywhere: true,
  allowSuperOutsideMethod: true,
  checkPrivateFields: false,
} as const;

export function textOf(code: object): string {
  return Function.prototype.toString.call(code);
}

export function readFunction(text: string): FunctionSource {
  const tree = parseFunction(text);
  if (tree === undefined) {
    const words = new Set(text.match(/[\p{ID_Continue}$]+/gu));
    return { names: words, assigned: words, required: [], numbers: [] };
  }
  const [names, assigned] = [new Set<string>(), new Set<string>()];
  const numbers: number[] = [];
  const required: string[] = [];
  const noteAssigned = (target: Node): void => {
    if (target.type === 'Identifier') assigned.add((target as Node & { name: string }).name);
  };
  simple(tree, {
    Identifier: ({ name }) => names.add(name),
    Pattern: noteAssigned,
    UpdateExpression: ({ argument }) => noteAssigned(argument),
    ForInStatement: ({ left }) => noteAssigned(left),
    ForOfStatement: ({ left }) => noteAssigned(left),
    CallExpression({ callee, arguments: [first] }) {
      const isRequire = callee.type === 'Identifier' && callee.name === 'require';
      if (isRequire && first?.type === 'Literal') required.push(String(first.value));
    },
    Expression: (expression) => numbers.push(constantOf(expression)),
  });
  return { names: new Set([...names, ...assigned]), assigned, required, numbers: numbers.filter(Number.isFinite) };
}

/** The text is an expression or a method. Undefined if it has syntax that is newer than the parser. */
function parseFunction(text: string): Node | undefined {
  for (const program of [`(${text})`, `({${text}})`]) {
    try {
      return parse(program, OUT_OF_CONTEXT);
    } catch {
      // It has the other form.
    }
  }
  return undefined;
}

/** `NaN` unless the expression is a constant. */
function constantOf(expression: Expression | PrivateIdentifier): number {
  if (expression.type === 'Literal') return typeof expression.value === 'number' ? expression.value : NaN;
  if (expression.type !== 'BinaryExpression') return NaN;
  const [left, right] = [constantOf(expression.left), constantOf(expression.right)];
  return Number.isNaN(left + right) ? NaN : (OPERATORS[expression.operator]?.(left, right) ?? NaN);
}
