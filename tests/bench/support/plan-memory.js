// Prints the bytes that a plan for PRODUCTS and DAYS, the arguments, adds to this process at its peak.

import { plan } from "dro-bas/plan";
import { PRICES } from "../../plan/support.js";
import { simulatedShop } from "./shop.js";

const sales = simulatedShop(...process.argv.slice(2).map(Number));
await plan(simulatedShop(20, 200), PRICES);

const before = process.memoryUsage.rss();
await plan(sales, PRICES);
console.log(process.resourceUsage().maxRSS * 1024 - before);
