/** What the characters that come with text pasted from a paper stand for. */

const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";

export const GREEK: ReadonlyMap<string, string> = new Map(
  GREEK_NAMES.split(" ").flatMap((name, i): [string, string][] => [
    [String.fromCharCode(0x391 + i), name[0].toUpperCase() + name.slice(1)],
    [String.fromCharCode(0x3b1 + i), name],
  ]),
);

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
