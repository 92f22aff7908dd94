/** Greek letters equal their names, in a theory and on the command line. */

const GREEK_NAMES =
  "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi omicron pi rho sigma sigma tau upsilon phi chi psi omega";

const GREEK: ReadonlyMap<string, string> = new Map(
  GREEK_NAMES.split(" ").flatMap((name, i): [string, string][] => [
    [String.fromCharCode(0x391 + i), name[0].toUpperCase() + name.slice(1)],
    [String.fromCharCode(0x3b1 + i), name],
  ]),
);

export const plainName = (name: string): string =>
  name.normalize("NFKC").replace(/[Α-Ωα-ω]/g, (letter) => GREEK.get(letter) ?? letter);

/** The letter with this name, or else the name. */
export const greekLetter = (name: string): string =>
  [...GREEK].findLast(([, spelt]) => spelt === name)?.[0] ?? name;
