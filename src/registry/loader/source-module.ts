import { createRequire, isBuiltin, Module } from 'node:module';
import { dirname } from 'node:path';
import { pathToFileURL } from 'node:url';
import { compileFunction } from 'node:vm';
import { noteUsersFile } from '../../common/error-place.js';
import { packageOfFile } from '../../common/installed-package.js';
import { Compiler } from './compiler.js';
import { type Namespace, namespaceOf } from './namespace.js';

/** A module that is ready for use. */
export interface Loaded {
  readonly exports: unknown;
  readonly namespace: Namespace;
}

/** Gives the module of a file's path, or of a name such as `node:fs`. */
export type Modules = (id: string) => Loaded | SourceModule;

const STATIC_IMPORT = 'await jitiImport(';

/** One file of JavaScript or TypeScript, which runs once. It may use `import` and `require` side by side. */
export class SourceModule implements Loaded {
  readonly #module: Module;
  readonly #compilers: readonly Compiler[];
  /** The modules that it has imported and that are still running. */
  readonly #awaited = new Set<SourceModule>();
  #running: Promise<void> | undefined;
  #hasStarted = false;
  #isCompiled = false;

  /** `link` is a symbolic link to the file. What is not found beside the file is looked for beside that. */
  constructor(
    private readonly file: string,
    private readonly source: string,
    private readonly modules: Modules,
    link = file,
  ) {
    this.#module = Object.assign(new Module(file), { filename: file });
    this.#compilers = [...new Set([file, link])].map((path) => new Compiler(path));
  }

  get exports(): unknown {
    return this.#module.exports;
  }

  get namespace(): Namespace {
    const { exports } = this.#module;
    return this.#isCompiled && exports?.__esModule ? exports : namespaceOf(exports);
  }

  /** Runs it as `import` does. */
  async run(): Promise<void> {
    if (!this.#hasStarted) {
      this.#hasStarted = true;
      // On a fresh stack, so that `#running` is set before the file can import itself.
      this.#running = Promise.resolve().then(() => this.#evaluate((code) => `return (async () => {\n${code}\n})()`));
    }
    await this.#running;
  }

  /** Runs it as `require` does, where a top-level `await` is a syntax error. */
  #runNow(): void {
    if (this.#hasStarted) return;
    this.#hasStarted = true;
    try {
      // Padded, so that the source map still fits.
      this.#evaluate((code) => `\n${code.replaceAll(STATIC_IMPORT, 'jitiImportNow('.padStart(STATIC_IMPORT.length))}`);
    } catch (thrown) {
      this.#hasStarted = false;
      throw thrown;
    }
  }

  /** `wrap` makes a function's body of compiled code, with one line added above it. */
  #evaluate(wrap: (code: string) => string): Promise<void> | undefined {
    const { file, source } = this;
    const scope = this.#scope();
    const functionOf = (body: string, lineOffset = 0): CallableFunction =>
      compileFunction(body, Object.keys(scope), { filename: file, lineOffset });
    const note = (code: string): string => {
      if (packageOfFile(file) === undefined) noteUsersFile(file, code);
      return code;
    };
    note('');
    const plain = /\.c?js$/.test(file) && !/\bimport\s*\(/.test(source) && ifCommonJs(() => functionOf(source));
    this.#isCompiled = !plain;
    const body = plain || functionOf(wrap(note(this.#compilers[0].compile(source))), -1);
    return Reflect.apply(body, this.exports, Object.values(scope));
  }

  /** The variables that its code is given: those of CommonJS, and those that the compiler's output uses. */
  #scope(): Record<string, unknown> {
    const { file } = this;
    const url = pathToFileURL(file).href;
    const require = Object.assign((name: string) => this.#loadNow(name, 'require').exports, createRequire(file), {
      resolve: (name: string) => this.#find(name, 'require'),
    });
    const resolve = (name: string): string => {
      if (/^\.{0,2}\//.test(name))
        return this.#compilers[0].find(name, 'import') ? urlOf(name) : new URL(name, url).href;
      return isBuiltin(name) ? name.replace(/^(node:)?/, 'node:') : urlOf(name);
    };
    const urlOf = (name: string): string => pathToFileURL(this.#find(name, 'import')).href;
    return {
      exports: this.exports,
      require,
      module: Object.assign(this.#module, { require }),
      __filename: file,
      __dirname: dirname(file),
      jitiImport: (name: string) => this.#import(name),
      jitiImportNow: (name: string) => this.#loadNow(name, 'import').namespace,
      jitiImportMeta: { url, filename: file, dirname: dirname(file), main: false, resolve },
      jitiESMResolve: resolve,
    };
  }

  async #import(specifier: string): Promise<Namespace> {
    const imported = this.modules(this.#find(specifier, 'import'));
    // In a circle of imports, the last one sees the first unfinished.
    if (imported instanceof SourceModule && !imported.#waitsFor(this)) {
      this.#awaited.add(imported);
      await imported.run().finally(() => this.#awaited.delete(imported));
    }
    return imported.namespace;
  }

  #waitsFor(other: SourceModule): boolean {
    return this === other || [...this.#awaited].some((awaited) => awaited.#waitsFor(other));
  }

  #loadNow(specifier: string, condition: 'import' | 'require'): Loaded {
    const required = this.modules(this.#find(specifier, condition));
    if (required instanceof SourceModule) required.#runNow();
    return required;
  }

  #find(specifier: string, condition: 'import' | 'require'): string {
    if (specifier === 'worstcase' || isBuiltin(specifier)) return specifier;
    for (const compiler of this.#compilers) {
      const found = compiler.find(specifier, condition);
      if (found !== undefined) return found;
    }
    const code = condition === 'import' ? 'ERR_MODULE_NOT_FOUND' : 'MODULE_NOT_FOUND';
    throw Object.assign(new Error(`Cannot find module '${specifier}'`), { code });
  }
}

/** Node tells CommonJS from an ES module in the same way: by whether it parses as one. */
function ifCommonJs(parse: () => CallableFunction): CallableFunction | undefined {
  try {
    return parse();
  } catch {
    return undefined;
  }
}
