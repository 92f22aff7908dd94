import { host } from "../../hosts/node/host.js";
import { parseSaved as parse, type Result } from "./document.js";

export { load, loadKind, MAX_SAVED_BYTES, save } from "../../hosts/node/saved-files.js";
export { serialised, type Result } from "./document.js";
export const parseSaved = (path: string, text: string): Promise<Result> => parse(host, path, text);
