// Reads declarations of src/ and their doc comments through the TypeScript compiler.
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

export const ROOT = fileURLToPath(new URL('../..', import.meta.url));

const config = ts.getParsedCommandLineOfConfigFile(join(ROOT, 'tsconfig.json'), {}, ts.sys);
const program = ts.createProgram(
  config.fileNames.filter((name) => !/\/src\/(ui|cli)\//.test(name)),
  { ...config.options, types: [] },
);
const checker = program.getTypeChecker();
const sources = program.getSourceFiles().filter(isOurs);

/** The names of all that a page showed without a comment. */
export const undocumented = new Set();

function isOurs(source) {
  return !source.isDeclarationFile;
}

/** The top-level type, class or function of that name. An exported one wins over private ones. */
function symbolNamed(name) {
  const found = sources.flatMap(({ statements }) => statements.filter((each) => each.name?.text === name));
  const exported = found.filter((each) => ts.getCombinedModifierFlags(each) & ts.ModifierFlags.Export);
  const symbols = new Set(
    (exported.length > 0 ? exported : found).map((each) => checker.getSymbolAtLocation(each.name)),
  );
  if (symbols.size !== 1) throw new Error(`the manual needs one declaration of ${name}, and there are ${symbols.size}`);
  return [...symbols][0];
}

function commentOf(symbol) {
  return ts.displayPartsToString(symbol.getDocumentationComment(checker));
}

/** The doc comment of a top-level declaration. */
export function describe(name) {
  const comment = commentOf(symbolNamed(name));
  if (comment === '') undocumented.add(name);
  return comment;
}

/** The functions that a file of src/ exports, in its order. */
export function functionsOf(path) {
  const module = checker.getSymbolAtLocation(program.getSourceFile(join(ROOT, 'src', path)));
  return checker
    .getExportsOfModule(module)
    .filter(({ flags }) => flags & ts.SymbolFlags.Function)
    .map(({ name }) => name);
}

/**
 * The fields of a type, each as `{ name, label, optional, comment, origin }`. `origin` is the type that declares it.
 * The fields of a nested object follow their parent, unless they are those of a type in `apart`, which has its own table.
 * A nested field needs no comment if its parent's comment names it.
 */
export function fieldsOf(typeName, apart = []) {
  const elsewhere = new Set(apart.flatMap((name) => propertiesOf(declaredType(name)).map(declarationOf)));
  const visit = (type, prefix, parentComment, ancestors) =>
    propertiesOf(type).flatMap((property) => {
      const declaration = declarationOf(property);
      if (prefix !== '' && (elsewhere.has(declaration) || ancestors.includes(declaration))) return [];
      const field = fieldOf(property, prefix);
      if (field.comment === '' && parentComment.includes(`\`${property.name}\``)) return [];
      if (field.comment === '') undocumented.add(`${typeName}.${field.name}`);
      const nested = nestedIn(property);
      if (nested === undefined) return [field];
      return [field, ...visit(nested.type, field.name + nested.joiner, field.comment, [...ancestors, declaration])];
    });
  return visit(declaredType(typeName), '', '', []);
}

function fieldOf(property, prefix) {
  const name = prefix + property.name;
  const optional = isOptional(property);
  const label = name + (optional ? '?' : '') + argumentsOf(valueType(property));
  return { name, label, optional, comment: commentOf(property), origin: declarationOf(property).parent.name?.text };
}

/** The type that a field holds, or that its items have. Undefined if it refers to something that could also be named. */
function nestedIn(property) {
  const value = valueType(property);
  const isList = checker.isArrayType(value);
  const type = isList ? checker.getTypeArguments(value)[0] : value;
  const mayBeName = type.isUnion() && type.types.some(({ flags }) => flags & ts.TypeFlags.String);
  return mayBeName ? undefined : { type, joiner: isList ? '[].' : '.' };
}

function valueType(property) {
  return checker.getNonNullableType(checker.getTypeOfSymbol(property));
}

function declaredType(name) {
  return checker.getDeclaredTypeOfSymbol(symbolNamed(name));
}

function declarationOf(property) {
  return property.declarations[0];
}

/** The named properties that src/ declares. Of a union, they are those of any member, each once. */
function propertiesOf(type) {
  const all = (type.isUnion() ? type.types : [type])
    .filter(({ flags }) => flags & (ts.TypeFlags.Object | ts.TypeFlags.Intersection))
    .flatMap((member) => checker.getPropertiesOfType(member))
    .filter(({ name, declarations }) => /^[a-z]/i.test(name) && declarations && isOurs(declarations[0].getSourceFile()))
    .filter((property) => !isBookkeeping(property));
  return inReadingOrder(all.filter(({ name }, index) => all.findIndex((each) => each.name === name) === index));
}

/** The required ones first, and then as their types declare them. The compiler's own order for a `Pick` is not stable. */
function inReadingOrder(properties) {
  const owners = properties.map((property) => declarationOf(property).parent);
  const owner = (property) => owners.indexOf(declarationOf(property).parent);
  const place = (property) => declarationOf(property).pos;
  return properties.toSorted(
    (one, other) => isOptional(one) - isOptional(other) || owner(one) - owner(other) || place(one) - place(other),
  );
}

function isOptional({ flags }) {
  return (flags & ts.SymbolFlags.Optional) !== 0;
}

/** A field that is always absent, the `kind` that tags a member of a union, or the `name` of an error class. */
function isBookkeeping(property) {
  const type = checker.getTypeOfSymbol(property);
  const isTag = property.name === 'kind' && type.isStringLiteral();
  const isErrorName = property.name === 'name' && ts.isClassDeclaration(declarationOf(property).parent);
  return isErrorName || isTag || type.flags === ts.TypeFlags.Undefined;
}

/** Such as `(from, weights?)`. Empty if the type is not a function. */
function argumentsOf(type) {
  const callable = checker.getNonNullableType(checker.getApparentType(type));
  const signature = callable.getCallSignatures().at(-1);
  if (signature === undefined) return '';
  const names = signature.parameters.map(
    ({ name, valueDeclaration }) => name + (valueDeclaration.questionToken ? '?' : ''),
  );
  return `(${names.join(', ')})`;
}
