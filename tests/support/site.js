import { fromRoot } from "../../scripts/paths.js";
import { serve } from "./server.js";

/** Serves the site as the test command, or `npm run build`, left it. The options are `serve`'s. */
export async function serveSite(options) {
  const folder = fromRoot("build/site");
  return { ...(await serve(folder, options)), folder };
}
