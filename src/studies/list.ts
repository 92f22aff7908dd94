/** Every study, a line each. It is then a command, a function of the library and of Python, and a method of `serve`. */
export { branch } from "./branches/study.js";
export { check } from "./checks/study.js";
export { energy } from "./energy/study.js";
export { fit } from "./fits/study.js";
export { greybody } from "./greybody/study.js";
export { image, shadow } from "./light/study.js";
export { lens } from "./lens/study.js";
export { modes } from "./modes/study.js";
export { orbits } from "./orbits/study.js";
export { report } from "./report/study.js";
export { series } from "./series/study.js";
export { solve } from "./solve/study.js";
export { stability } from "./stability/study.js";
export { sweep } from "./sweeps/study.js";
export { thermodynamics } from "./thermodynamics/study.js";
