import { study } from "../description/library.js";
import { CALLBACK, CARRY, JOBS } from "../description/shared-options.js";

export const branch = study({
  name: "branch",
  summary: "follow a branch through its folds and bifurcations to its end",
  example: "sgb-linear --vary alpha=0:1",
  of: "theory",
  options: {
    vary: {
      kind: "ranges",
      isRequired: true,
      help: "the parameter, from where the branch starts; a second traces its events in the plane of both",
    },
    switch: { kind: "number", placeholder: "n", help: "take the branch that leaves at the n-th bifurcation" },
    all: { kind: "flag", help: "follow every branch that leaves a bifurcation, and theirs in turn" },
    maxNodes: {
      kind: "whole",
      noun: "the most nodes",
      placeholder: "count",
      least: 0,
      most: 250,
      help: "with --all, follow no hair with more nodes than this",
    },
    jobs: { ...JOBS, only: "command" },
    carry: CARRY,
    onPoint: CALLBACK,
  },
  refusal: ({ name, kernel }) =>
    kernel.parameters.length === 0 ? `${name} has no parameter to vary` : undefined,
  out: "save the branch; to a .csv file, its points",
  load: () => import("./run.js"),
});
