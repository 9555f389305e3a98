import { buildPackage } from "../outputs.js";
import { setUp } from "../setup/index.js";

setUp();
await buildPackage();
