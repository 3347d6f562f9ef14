declare module 'edmonds-blossom-fixed' {
  /** A matching of the greatest weight, as each vertex's partner or -1. An edge is two vertices and a weight. */
  export default function blossom(edges: [number, number, number][], greatestCardinality?: boolean): number[];
}
