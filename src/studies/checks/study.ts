import { study } from "../description/library.js";

export const check = study({
  name: "check",
  summary: "test a theory against itself",
  example: "my-theory.eq",
  of: "theory",
  options: {},
  out: null,
  load: () => import("./run.js"),
});
