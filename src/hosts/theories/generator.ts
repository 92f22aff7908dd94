import { host } from "../node/host.js";

export const { generator, template } = host;
