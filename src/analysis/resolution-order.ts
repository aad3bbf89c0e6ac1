// Python's C3 order of classes, for classes in any form.

/** What follows a class with these bases. It stops short where Python would refuse the class. */
export function ancestorsOf<Class extends { readonly order: readonly Class[] }>(bases: readonly Class[]): Class[] {
  const ancestors: Class[] = [];
  let lists = [...bases.map(({ order }) => order), bases];
  for (;;) {
    const next = lists.map((list) => list.at(0)).find((head) => head && lists.every((list) => list.indexOf(head) <= 0));
    if (next === undefined) return ancestors;
    ancestors.push(next);
    lists = lists.map((list) => (list[0] === next ? list.slice(1) : list));
  }
}
