// Serves the built playground on loopback, on the port given or else the first free one from 8000.
import { join } from "node:path";
import { context } from "esbuild";

const servedir = join(import.meta.dirname, "..", "dist", "playground");
const wanted = process.argv[2] ? { port: Number(process.argv[2]) } : {};
const { port } = await (await context({})).serve({ servedir, host: "127.0.0.1", ...wanted });
console.log(`The playground is at http://127.0.0.1:${port}/ until you press Ctrl-C.`);
