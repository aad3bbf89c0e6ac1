// The hash of text, which dicts need without a machine. The C runtime computes the same, so sets of strings agree.

const FNV_OFFSET = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

/** FNV-1a leaves its low bits weak, and tables look at those first. The result is never negative. */
const finish = (hash: number): number => (hash ^ (hash >>> 15)) & 0x7fffffff;

export function hashString(text: string): number {
  if (text.length === 0) return 0;
  let hash = FNV_OFFSET | 0;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), FNV_PRIME);
  return finish(hash);
}

export function hashPoints(points: Uint32Array): number {
  let hash = FNV_OFFSET | 0;
  for (let i = 0; i < points.length; i++) hash = Math.imul(hash ^ points[i], FNV_PRIME);
  return finish(hash);
}
