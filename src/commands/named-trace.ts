import { DataRequests } from '../common/notation/data-requests.js';
import { RequestNames } from '../common/notation/request-names.js';
import type { Trace, TraceOptions } from '../io/traces/trace.js';
import { InputError } from '../kernel/errors.js';
import type { Sequence } from '../kernel/lasso.js';
import type { Model } from '../kernel/model.js';

// Traces of problems whose requests have fixed names, or are data.

/** The options under which a trace keeps what `namedRequests` needs for these models. */
export function withNames(options: TraceOptions, models: readonly Model[]): TraceOptions {
  if (models.every(({ requestNames }) => requestNames === undefined)) return options;
  // The commas and spaces of a literal would pass for separators.
  const hasLiterals = models.some((model) => DataRequests.of(model)?.values.some((value) => typeof value !== 'number'));
  if (!hasLiterals || options.key !== undefined) return { ...options, worded: true };
  return { ...options, worded: true, format: options.format ?? 'keys', header: options.header ?? false };
}

/** Each key is read as `--seq` reads a word. */
export function namedRequests(model: Model, { sequence, words }: Trace): Sequence {
  if (words.length === 0)
    throw new InputError(
      'the requests of this problem have fixed names, so the trace must have one of them on each line',
    );
  const reader = new RequestNames(model);
  const requests = words.map((word) => reader.numberOf(word));
  return sequence.map((key) => requests[key]);
}
