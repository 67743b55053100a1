// The expression under the mouse. Nothing here needs the editor.

const NAME = /\$?\w+(?:::\w+)*/g;

/** Where the "[...]" that ends at `end` begins, or nothing. */
function subscriptStart(line: string, end: number): number | undefined {
  let depth = 0;
  for (let at = end - 1; at >= 0; --at) {
    if (line[at] === ']') ++depth;
    if (line[at] === '[' && --depth === 0) return at;
  }
  return undefined;
}

/**
 * The columns of the name at `column`, with all that it is a member of: on `hp` in `foes[i].hp + 1`,
 * those of `foes[i].hp`.
 */
export function expressionAt(line: string, column: number): [number, number] | undefined {
  const name = [...line.matchAll(NAME)].find(
    (found) => found.index <= column && column <= found.index + found[0].length,
  );
  if (name === undefined) return undefined;
  let start = name.index;
  for (;;) {
    const member = /(\.|->)$/.exec(line.slice(0, start));
    if (member === null) break;
    let end: number | undefined = member.index;
    while (end !== undefined && line[end - 1] === ']') end = subscriptStart(line, end);
    const owner = end === undefined ? null : /\w+$/.exec(line.slice(0, end));
    // A field of a call's result, or a directive of the assembler.
    if (owner === null) return undefined;
    start = owner.index;
  }
  return [start, name.index + name[0].length];
}
