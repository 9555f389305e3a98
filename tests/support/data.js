import { resolve } from "node:path";

const folder = process.env.DRO_BAS_DATA;

/** For `test.skipIf(!hasData)`: whether `DRO_BAS_DATA` names the folder of public data sets. */
export const hasData = Boolean(folder);

export const dataPath = (name) => resolve(folder, name);

const salesFolder = process.env.DRO_BAS_SALES;

/** Likewise for `DRO_BAS_SALES`, the folder of real sales sets that orders are scored on. */
export const hasSales = Boolean(salesFolder);

export const salesPath = (name) => resolve(salesFolder, name);
