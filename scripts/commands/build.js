import { buildPackage, buildSite } from "../outputs.js";
import { setUp } from "../setup/index.js";

setUp();
await buildPackage();
buildSite();
console.log("Built the package in dist/ and the site in build/site/.");
