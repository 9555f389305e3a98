import type { Demand, Series, Source } from "dro-bas/data";
import type { Span } from "../planning/calendar.ts";
import { periodOf, total } from "../planning/history.ts";
import type { Period } from "../settings/settings.ts";

/** What was understood of a file. The sales themselves stay in the worker. */
export interface FileSummary {
  /** Best sellers first. */
  names: string[];
  period: Period;
  periods: number;
  span: Span | null;
  notes: string[];
  source: Source;
  /** The last few periods of the best sellers. */
  preview: { dates: string[] | null; series: Series[] };
}

const PREVIEW = { periods: 5, products: 6 };

export function summariseFile(demand: Demand): FileSummary {
  const { dates, notes, source } = demand;
  const [from, to] = [dates?.[0], dates?.at(-1)];
  const series = demand.series
    .map(({ name, values }) => ({ name, values, sold: total(values) }))
    .sort((a, b) => b.sold - a.sold);
  return {
    names: series.map(({ name }) => name),
    period: periodOf(demand),
    periods: series[0]?.values.length ?? 0,
    span: from && to ? { from, to } : null,
    notes,
    source,
    preview: {
      dates: dates?.slice(-PREVIEW.periods) ?? null,
      series: series
        .slice(0, PREVIEW.products)
        .map(({ name, values }) => ({ name, values: values.slice(-PREVIEW.periods) })),
    },
  };
}
