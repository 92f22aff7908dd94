import { InputError, printable } from "../../../contract/input-error.js";

/** Without a byte-order mark, and with every kind of line break as \n. */
export const normalised = (text: string): string =>
  text.replace(/^\ufeff+/, "").replace(/\r+\n|[\r\x85\u2028\u2029]/g, "\n");

export const tooLarge = (name: string, limit: number): InputError =>
  new InputError(`${printable(name)} is larger than the limit of ${Math.round(limit / 2 ** 20)} MB`);
