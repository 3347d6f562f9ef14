import type { z } from 'zod';
import type { Params } from '../../kernel/model.js';
import { type AnsweredMove, amountAnswer, movesAnswer, RETURNS } from './answers.js';
import { ask, type Definition, type Question, questionOf } from './definition.js';

/** The functions that make up one state space, and the parameters that they are given. */
export interface SideQuestions {
  readonly params: Params;
  readonly start: Question<unknown>;
  readonly moves: Question<AnsweredMove[]>;
  readonly finish?: Question<number>;
  readonly picture?: Question<z.output<typeof RETURNS.picture>>;
  readonly explain?: Question<string>;
}

export function sideQuestions(definition: Definition, side: 'online' | 'offline', params: Params): SideQuestions {
  const { objective = 'cost', offline } = definition;
  const question = <Answer>(name: string, returns: z.ZodType<Answer>): Question<Answer> | undefined =>
    (side === 'offline' ? questionOf(definition, `offline.${name}`, returns) : undefined) ??
    questionOf(definition, name, returns);
  const mayBeEmpty = side === 'offline' && offline?.promised === true;
  return {
    params,
    start: question('start', RETURNS.start) as SideQuestions['start'],
    moves: question('moves', movesAnswer(objective, mayBeEmpty)) as SideQuestions['moves'],
    finish: question('finish', amountAnswer(objective)),
    picture: question('picture', RETURNS.picture),
    explain: question('explain', RETURNS.explain),
  };
}

/**
 * An automaton as a side that has one free move for each request that it allows, and whose `finish` is 0 where a
 * sequence may end. Its answers are then remembered and tested like a side's. Undefined if it does not apply.
 */
export function automatonQuestions(
  definition: Definition,
  field: 'input' | 'rightPredictions',
  params: Params,
): SideQuestions | undefined {
  const when = questionOf(definition, `${field}.when`, RETURNS.yesOrNo);
  const start = questionOf(definition, `${field}.start`, RETURNS.start);
  if (start === undefined || (when !== undefined && !ask(when, [params]))) return undefined;
  const asMoves = RETURNS.next.transform((to) => (to === undefined ? [] : [{ to, cost: 0 }]));
  const asFinish = RETURNS.yesOrNo.transform((mayEnd) => (mayEnd ? 0 : 1));
  return {
    params,
    start,
    moves: questionOf(definition, `${field}.next`, asMoves) as SideQuestions['moves'],
    finish: questionOf(definition, `${field}.mayEnd`, asFinish),
  };
}
