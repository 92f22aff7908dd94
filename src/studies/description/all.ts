import * as list from "../list.js";
import type { Description } from "./description.js";

export type StudyName = keyof typeof list;

export const STUDIES: Description[] = Object.values(list).map(({ description }) => description);

/** The study that makes results of this kind. */
export const studyOf = (kind: unknown): Description | undefined =>
  STUDIES.find(
    ({ name }) => name === (kind === "solution" ? "solve" : kind === "branches" ? "branch" : kind),
  );
