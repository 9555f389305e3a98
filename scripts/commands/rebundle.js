// Bundles dist/ without compiling any C++. Naming entry points, as in `npm run bundle -- index`,
// rewrites only their ES modules.

import { bundleEntry, bundlePackage } from "../package/index.js";

const names = process.argv.slice(2);
if (names.length === 0) await bundlePackage();
for (const name of names) await bundleEntry(name);
