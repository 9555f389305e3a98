// Arguments go to the server, as in `npm start -- --port 8080 --host`.

import { buildPackage, buildSite } from "../outputs.js";
import { tool } from "../run.js";
import { setUp } from "../setup/index.js";

setUp();
await buildPackage();
buildSite();

// The server runs in this process, so that it ends when this does.
process.argv.splice(2, 0, "preview");
await import(tool("vite"));
