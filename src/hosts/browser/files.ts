import texts from "packaged:texts";
import { filesFromTable } from "../portable/platform.js";

export const packageFiles = filesFromTable(texts);
