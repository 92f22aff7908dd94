/** A study's options as data. The command's flags and help, every check, and the page's controls are made from them. */

interface Common {
  /** One line, which starts in lower case. The limits and the default are added to it. */
  help: string;
  /** How a message names it, as in "the inclination"; by its key if not given. */
  noun?: string;
  /** What stands for its value in --help. */
  placeholder?: string;
  isRequired?: boolean;
  /** `serve` and Python have only those that are not confined to one of these. */
  only?: "command" | "library";
}

export interface Limits {
  least?: number;
  most?: number;
  isPositive?: boolean;
}

export type Option = Common &
  (
    | ({ kind: "number" | "whole"; default?: number } & Limits)
    /** `2` or `0:4`. */
    | ({ kind: "wholeRange"; default?: number | string } & Limits)
    /** `6`, `6:20:15` or a list. */
    | ({ kind: "values"; default?: number | string; mostCount: number } & Limits)
    | { kind: "choice"; choices: readonly string[]; default?: string }
    /** A `parameter` is the name of one of the theory's. */
    | { kind: "text" | "parameter"; default?: string }
    /** Without a value. */
    | { kind: "flag" }
    /** `l=2,parity=polar`: options within an option. */
    | { kind: "settings"; options: Options }
    /** These repeat on the command line: `q`, `alpha=0.1`, `alpha=0:1`, `alpha=0:1:11` and `shadow:inclination=60`. */
    | { kind: "names" | "assignments" | "ranges" | "grids" | "carry" }
    /** A path that the command writes to. */
    | { kind: "file"; only: "command" }
    /** What only a program can give, such as a function. */
    | { kind: "object"; only: "library" }
  );

/** By their names in the library. `solarMasses` is --solar-masses on the command line and solar_masses in Python. */
export type Options = Record<string, Option>;

export interface Range {
  from: number;
  to: number;
}
export type Grid = (Range & { count: number }) | number[];

/** What `--carry shadow:inclination=60` says: `{ study: "shadow", inclination: 60 }`. */
export interface ColumnRequest {
  study: string;
  [setting: string]: number | string;
}

interface Values {
  number: number;
  whole: number;
  wholeRange: Range;
  values: number[];
  text: string;
  parameter: string;
  file: string;
  flag: boolean;
  names: string[];
  assignments: Record<string, number>;
  ranges: Record<string, Range>;
  grids: Record<string, Grid>;
  carry: ColumnRequest[];
  object: never;
}
interface Spellings extends Omit<Values, "wholeRange" | "values"> {
  wholeRange: number | string | Range;
  values: number | string | Grid;
}

type ValueOf<O extends Option, Table> = O extends { choices: readonly (infer Choice)[] }
  ? Choice
  : O extends { options: infer Inner extends Options }
    ? Table extends Values
      ? Checked<Inner>
      : Given<Inner>
    : Table[O["kind"] & keyof Table];

type Fields<All extends Options, Table, Sure> = {
  [Key in keyof All as All[Key] extends Sure ? Key : never]: ValueOf<All[Key], Table>;
} & { [Key in keyof All as All[Key] extends Sure ? never : Key]?: ValueOf<All[Key], Table> };

/** As a user of the library may write them. */
export type Given<All extends Options> = Fields<All, Spellings, { isRequired: true }>;
/** As a study gets them: within their limits, in one form, and with their defaults. */
export type Checked<All extends Options> = Fields<All, Values, { isRequired: true } | { default: unknown }>;

export const flagOf = (key: string): string =>
  `--${key.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;

export const repeats = ({ kind }: Option): boolean =>
  ["names", "assignments", "ranges", "grids", "carry"].includes(kind);

/** Those that exist for the command, for the library, or for a request to `serve`. */
export const optionsFor = (user: "command" | "library" | "serve", options: Options): Options =>
  Object.fromEntries(Object.entries(options).filter(([, { only = user }]) => only === user));
