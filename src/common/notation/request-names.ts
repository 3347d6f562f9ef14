import { LIMITS } from '../../kernel/budget.js';
import { InputError, unknownName } from '../../kernel/errors.js';
import type { Model, Params } from '../../kernel/model.js';
import { DataRequests, identityOf, readLiteral } from './data-requests.js';
import { parsePowers, parseSequence, type Written, wordsOf } from './parse-sequence.js';
import { expand, isPower, type Powers } from './powers.js';

const MOST_LISTED = 8;

/** Turns the words that users write into request numbers, and remembers the words. */
export class RequestNames {
  /** By request number. Empty where requests are written as their numbers. */
  readonly names: string[] = [];
  readonly data: DataRequests | undefined;
  readonly #numbers = new Map<string, number>();

  constructor(private readonly model: Model) {
    this.data = DataRequests.of(model);
    for (const name of model.requestNames ?? []) this.#numbers.set(name, this.names.push(name) - 1);
  }

  /** Reads a sequence in power notation. */
  read(text: string, params: Params): number[] {
    return Array.from(expand(this.compact(text, params)));
  }

  /** The same, with its powers left as they are. */
  compact(text: string, params: Params): Powers {
    return this.number(this.parse(text, params));
  }

  /** The same, with its words not yet looked up. */
  parse(text: string, params: Params): Powers<Written> {
    return parsePowers(text, params, this.data !== undefined);
  }

  /** The words of a sequence, all written out. */
  words(text: string, params: Params): string[] {
    return parseSequence(text, params, this.data !== undefined);
  }

  number(written: Powers<Written>): Powers {
    return written.flatMap(
      (part): Powers =>
        isPower(part) ? [{ ...part, of: this.number(part.of) }] : wordsOf(part).map((word) => this.numberOf(word)),
    );
  }

  numberOf(word: string): number {
    let request = this.#numbers.get(word);
    if (request === undefined) {
      request = this.model.freeNames ? this.#name(word) : this.#literal(word);
      this.#numbers.set(word, request);
    }
    return request;
  }

  /** A request as a user's code gives it: the data itself where requests are data, and else a number or a fixed name. */
  numberOfValue(value: unknown): number {
    const { data, model } = this;
    if (data !== undefined) return data.numberOf(value) ?? this.#refuse(identityOf(value) ?? String(value));
    if (typeof value === 'string' && model.requestNames) return this.numberOf(value);
    if (typeof value !== 'number' || !Number.isInteger(value)) {
      throw new InputError(`request ${String(value)} is not a whole number`);
    }
    model.validate(value);
    return value;
  }

  /** The reverse: a request as a user's code gets it. */
  valueAt(request: number): unknown {
    return this.data === undefined ? request : this.data.values[request];
  }

  #refuse(written: string): never {
    throw new InputError(`there is no request ${written}. The requests are ${listedNames(this.names)}`);
  }

  #name(word: string): number {
    const room = Math.min(this.model.symmetry.size, LIMITS.pageNumber);
    if (this.names.length >= room) {
      throw new InputError(`"${word}" makes ${room + 1} distinct requests, but these parameters allow only ${room}`);
    }
    return this.names.push(word) - 1;
  }

  #literal(word: string): number {
    if (this.data !== undefined) return this.data.numberOf(readLiteral(word)) ?? this.#refuse(word);
    const isNumber = /^-?\d+$/.test(word);
    if (!isNumber && this.model.requestNames) throw unknownName('request', word, this.model.requestNames);
    if (!isNumber)
      throw new InputError(`request "${word}" is not a number. With these parameters, requests are numbered from 0`);
    const request = Number(word);
    this.model.validate(request);
    if (request > LIMITS.pageNumber) throw new InputError(`request ${word} is over the limit of ${LIMITS.pageNumber}`);
    return request;
  }
}

/** The first few names of a list, and the last. */
export function listedNames(names: readonly string[], most = MOST_LISTED): string {
  return (names.length <= most ? names : [...names.slice(0, most - 1), '…', names.at(-1)]).join(' ');
}
