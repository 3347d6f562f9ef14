import { existsSync, mkdirSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { createJiti, type Jiti } from 'jiti';

/** jiti tells cached code apart by its source alone, so raise the number when the options below change. */
const CACHE = 'worstcase/compiled-1';
const FAILURE = 'exports.__JITI_ERROR__ = ';

/** jiti rewrites only `import.meta.url` and a few like it. This Babel plug-in covers every other use. */
const IMPORT_META = {
  visitor: {
    MetaProperty(path: { node: { meta: { name: string } }; replaceWith(node: object): void }): void {
      if (path.node.meta.name === 'import') path.replaceWith({ type: 'Identifier', name: 'jitiImportMeta' });
    },
  },
};

/** Compiles one file and finds what it imports. jiti never runs it, since its imports are either slow or not Node's. */
export class Compiler {
  readonly #jiti: Jiti;

  constructor(private readonly file: string) {
    this.#jiti = createJiti(file, { interopDefault: false, fsCache: privateCache() });
  }

  /** As Node would, but an ending may be left out, and `.js` may stand for `.ts`. */
  find(specifier: string, condition: 'import' | 'require'): string | undefined {
    const url = this.#jiti.esmResolve(specifier, { conditions: ['node', condition], try: true });
    return url?.startsWith('file:') ? fileURLToPath(url) : undefined;
  }

  /** CommonJS with a source map, in which each static import is `await jitiImport(...)`. Variables keep their names. */
  compile(source: string): string {
    const mayBeCommonJs = /\.c?js$/.test(this.file);
    const code = this.#jiti.transform({
      source,
      filename: this.file,
      ts: /tsx?$/.test(this.file),
      async: true,
      babel: {
        sourceMaps: 'inline',
        sourceFileName: this.file,
        sourceType: mayBeCommonJs ? 'unambiguous' : 'module',
        parserOpts: { allowReturnOutsideFunction: mayBeCommonJs },
        plugins: [IMPORT_META],
      },
    });
    if (!code.startsWith(FAILURE)) return code;
    const { message, line } = JSON.parse(code.slice(FAILURE.length)) as { message: string; line: number };
    const error = new SyntaxError(message.replace(/^unknown( file)?: /, '').trim());
    throw line > 0 ? Object.assign(error, { stack: `${this.file}:${line}` }) : error;
  }
}

/** Starting the compiler costs each thread a fifth of a second, so its output is kept where only its owner can read. */
function privateCache(): string | false {
  try {
    const folder = join(process.env.XDG_CACHE_HOME || join(homedir(), '.cache'), CACHE);
    // One at a time, since a recursive mkdir can spin for ever where no folder can be made.
    for (const each of [dirname(dirname(folder)), dirname(folder), folder]) {
      if (!existsSync(each)) mkdirSync(each, { mode: 0o700 });
    }
    return folder;
  } catch {
    return false;
  }
}
