export { metricOf } from "./metric.js";
