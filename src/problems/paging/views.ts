/**
 * Albers's strong lookahead at each time: the request itself, then the next `l` distinct other
 * pages in order of first request. There are fewer near the end.
 */
export function viewsOf<Request>(requests: readonly Request[], l: number): Request[][] {
  const views: Request[][] = new Array(requests.length);
  let later: Request[] = [];
  for (let time = requests.length - 1; time >= 0; time--) {
    const others = later.filter((request) => request !== requests[time]);
    later = [requests[time], ...others.slice(0, l)];
    views[time] = later;
  }
  return views;
}
