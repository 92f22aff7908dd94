/** What the characters that come with text pasted from a paper stand for. */

export const NAMED_SYMBOLS: ReadonlyMap<string, string> = new Map([
  ["∇", "nabla"],
  ["∂", "partial"],
  ["□", "box"],
  ["◻", "box"],
  ["☐", "box"],
  ["√", "sqrt"],
  ["∞", "infinity"],
  ["∆", "Delta"],
]);

const OPERATOR_SPELLINGS = {
  "+": "+",
  "-": "-−–‐‑‒",
  "*": "*·×⋅∗∙•",
  "/": "/÷⁄∕",
  "^": "^ˆ",
  "'": "'′’‘´ʹʼ",
  "''": '″”“"',
  "'''": "‴",
};

export const OPERATORS: ReadonlyMap<string, string> = new Map([
  ...Object.entries(OPERATOR_SPELLINGS).flatMap(([meaning, spellings]) =>
    [...spellings].map((spelling): [string, string] => [spelling, meaning]),
  ),
  ...[..."()[]{},:=_"].map((mark): [string, string] => [mark, mark]),
]);
