import { shortened, tallyText, verdictText } from '../../claims/line-text.js';
import { titleOf, type VerifyLine } from '../../claims/verify-line.js';
import type { ClaimPart } from '../../registry/claim.js';
import type { NamedClaim } from '../../registry/claims.js';

/** A list of points with more characters is given by its length, its first point and its last. */
const LONGEST_LIST = 60;

/** The lines of one part of one claim. */
export interface PartLines {
  readonly title: string;
  /** Absent if every line was skipped. */
  readonly claim?: NamedClaim;
  readonly part?: ClaimPart;
  readonly lines: VerifyLine[];
}

/** The parts of one claim that share a statement. */
export interface StatementLines {
  readonly statement: string;
  /** The claim's name if these are all its parts, and otherwise with the parts' names after it. */
  readonly title: string;
  readonly parts: readonly PartLines[];
  readonly lines: VerifyLine[];
}

export function byPart(lines: readonly VerifyLine[], claims: readonly NamedClaim[]): PartLines[] {
  return [...new Set(lines.map(titleOf))].map((title) => {
    const own = lines.filter((line) => titleOf(line) === title);
    const claim = claims.find(({ name }) => name === own[0].claim);
    return { title, claim, part: claim?.parts.find(({ name }) => name === own[0].part)?.part, lines: own };
  });
}

export function byStatement(all: readonly PartLines[]): StatementLines[] {
  return all.flatMap((first) => {
    const { claim, part } = first;
    if (claim === undefined || part?.statement === undefined) return [];
    const parts = all.filter((other) => other.claim === claim && other.part?.statement === part.statement);
    if (parts[0] !== first) return [];
    const names = parts.map(({ lines }) => lines[0].part).join(', ');
    const ofSome = parts.length === 1 ? first.title : `${claim.name} (${names})`;
    const title = parts.length === claim.parts.length ? claim.name : ofSome;
    return [{ statement: part.statement, title, parts, lines: parts.flatMap(({ lines }) => lines) }];
  });
}

/** A printed figure that came out differently, where the source leaves too much unsaid to call that a refutation. */
export function isUnmatched({ kind, verdict, achieved }: VerifyLine): boolean {
  return kind === 'figure' && verdict === 'inconclusive' && achieved !== null;
}

/** `proved` if all the lines agree, and otherwise a count of each outcome. */
export function outcomeText(lines: readonly VerifyLine[]): string {
  const outcomeOf = (line: VerifyLine): string => (isUnmatched(line) ? 'not matched' : verdictText(line));
  return new Set(lines.map(outcomeOf)).size === 1 ? outcomeOf(lines[0]) : tallyText(lines, outcomeOf);
}

/** Where a statement was checked. Its parts are told apart if their points differ. */
export function whereText(parts: readonly PartLines[]): string {
  const texts = parts.map(({ lines }) => pointsText(lines));
  if (new Set(texts).size === 1) return texts[0];
  return texts.map((text, index) => `${parts[index].lines[0].part}: ${text}`).join('. ');
}

function pointsText(lines: readonly VerifyLine[]): string {
  const points = lines.filter(({ verdict }) => verdict !== 'skipped').map(({ point }) => shortened(point));
  const list = points.join('; ');
  if (points.length <= 2 || list.length <= LONGEST_LIST) return list;
  return `${points.length} points, from ${points[0]} to ${points.at(-1)}`;
}
