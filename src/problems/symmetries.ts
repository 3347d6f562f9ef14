import type { Renaming, Symmetry } from '../kernel/symmetry.js';

/** Any request may replace any other of its kind. Request p is of kind p modulo `kinds`. */
export function permutations(kinds: number, size = Infinity): Symmetry {
  const lowestFree = (request: number, inUse: Renaming): number => {
    let name = request % kinds;
    while (inUse.includes(name)) name += kinds;
    return name;
  };
  return {
    size,
    name(mentioned) {
      const renaming: number[] = [];
      const nextOfKind: number[] = [];
      for (const request of mentioned) {
        if (renaming[request] !== undefined) continue;
        const kind = request % kinds;
        renaming[request] = nextOfKind[kind] ?? kind;
        nextOfKind[kind] = renaming[request] + kinds;
      }
      return renaming;
    },
    extend(renaming, mentioned) {
      if (mentioned.every((request) => renaming[request] !== undefined)) return renaming;
      const extended = [...renaming];
      for (const request of mentioned) extended[request] ??= lowestFree(request, extended);
      return extended;
    },
    candidates(inUse) {
      const candidates = new Set(inUse);
      for (let kind = 0; kind < kinds; kind++) candidates.add(lowestFree(kind, inUse));
      return [...candidates].filter((request) => request < size).sort((left, right) => left - right);
    },
    standIn: lowestFree,
    admits(renaming) {
      const isTaken: boolean[] = [];
      return renaming.every((name, old) => {
        if (name === undefined) return true;
        const isAllowed = name >= 0 && name < size && name % kinds === old % kinds && !isTaken[name];
        isTaken[name] = true;
        return isAllowed;
      });
    },
  };
}

/** No request may be renamed: each is a kind of its own. */
export function noSymmetry(size: number): Symmetry {
  return permutations(size, size);
}

/** Requests are points on a circle, which may turn. The first one mentioned goes to 0. */
export function rotations(size: number): Symmetry {
  const points = Array.from({ length: size }, (_, point) => point);
  const turnedBy = (shift: number): number[] => points.map((point) => (point + shift) % size);
  return {
    size,
    name: (mentioned) => turnedBy(size - (mentioned[0] ?? 0)),
    extend: (renaming) => renaming,
    candidates: () => [...points],
    standIn: (request) => request,
    admits: (renaming) => turnedBy(renaming[0] ?? 0).every((name, point) => renaming[point] === name),
  };
}
