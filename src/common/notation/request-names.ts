import { LIMITS } from '../../kernel/budget.js';
import { InputError, unknownName } from '../../kernel/errors.js';
import type { Model, Params } from '../../kernel/model.js';
import { parsePowers, type Written, wordsOf } from './parse-sequence.js';
import { expand, isPower, type Powers } from './powers.js';

/** Turns the words that users write into request numbers, and remembers the words. */
export class RequestNames {
  /** By request number. Empty where requests are written as their numbers. */
  readonly names: string[] = [];
  readonly #numbers = new Map<string, number>();

  constructor(private readonly model: Model) {
    for (const name of model.requestNames ?? []) this.#numbers.set(name, this.names.push(name) - 1);
  }

  /** Reads a sequence in power notation. */
  read(text: string, params: Params): number[] {
    return Array.from(expand(this.compact(text, params)));
  }

  /** The same, with its powers left as they are. */
  compact(text: string, params: Params): Powers {
    return this.number(parsePowers(text, params));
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

  #name(word: string): number {
    const room = Math.min(this.model.symmetry.size, LIMITS.pageNumber);
    if (this.names.length >= room) {
      throw new InputError(`"${word}" is distinct request number ${room + 1}, but there is room for only ${room}`);
    }
    return this.names.push(word) - 1;
  }

  #literal(word: string): number {
    const isNumber = /^-?\d+$/.test(word);
    if (!isNumber && this.model.requestNames) throw unknownName('request', word, this.model.requestNames);
    if (!isNumber) throw new InputError(`request "${word}" is not a number: here they count from 0`);
    const request = Number(word);
    this.model.validate(request);
    if (request > LIMITS.pageNumber) throw new InputError(`request ${word} is over the limit of ${LIMITS.pageNumber}`);
    return request;
  }
}
