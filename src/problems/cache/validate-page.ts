import { InputError } from '../../kernel/errors.js';

/** A model's `validate` for a universe of `size` pages, which may be `Infinity`. */
export function pageValidator(size: number): (request: number) => void {
  return (request) => {
    if (request < 0) throw new InputError(`there is no page ${request}: pages count from 0`);
    if (request >= size) throw new InputError(`there is no page ${request}: the pages are 0 to ${size - 1}`);
  };
}
