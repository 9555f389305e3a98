import { axisX, axisY, gridY, type Markish, ruleY, scale } from "@observablehq/plot";
import { pairs, ticks } from "d3-array";
import { significant } from "../../../kit/format.ts";
import { colours } from "./colours.ts";
import type { Domain } from "./scales.ts";
import { textWidth } from "./text-width.ts";

interface Axis {
  domain: Domain;
  /** Without a label, the axis is not drawn. */
  label?: string;
}

export interface XAxis extends Axis {
  type?: "linear" | "log";
  ticks?: number[];
  /** What to write at a tick in place of its number. */
  name?: (value: number) => string;
}

export interface YAxis extends Axis {
  /** Default true. */
  grid?: boolean;
}

/** In pixels. */
export interface Layout {
  width: number;
  height: number;
  marginLeft: number;
  marginRight: number;
  marginTop: number;
  marginBottom: number;
}

const PADDING = 6;
const STYLE = { color: colours.muted, labelArrow: "none", tickPadding: PADDING } as const;

const written = (value: number) => significant(value, 15);

/** As many round values as have room to be written, whole, under the chart. */
function across(x: XAxis, layout: Layout, widthOf: (value: number) => number): Markish {
  const range = [layout.marginLeft, layout.width - layout.marginRight];
  const { apply } = scale({ x: { type: x.type ?? "linear", domain: x.domain, range } });
  const fits = (value: number) =>
    Math.min(apply(value), layout.width - apply(value)) >= widthOf(value) / 2;
  const areApart = (values: number[]) =>
    pairs(values).every(([a, b]) => apply(b) - apply(a) >= (widthOf(a) + widthOf(b)) / 2 + 20);
  const choices = [layout.width / 70, 5, 3, 2, 1].map((count) => ticks(...x.domain, count));
  const values = x.ticks ?? choices.find(areApart) ?? [];
  return axisX(values.filter(fits), {
    ...STYLE,
    label: x.label ?? null,
    tickSize: 4,
    text: x.name ?? written,
  });
}

/** Numbers too long for the margin give up their common power of ten to the axis's label. */
function up(y: YAxis, layout: Layout, widthOf: (value: number) => number): Markish {
  const values = ticks(...y.domain, (layout.height - layout.marginTop - layout.marginBottom) / 45);
  const fit = values.every((value) => widthOf(value) <= layout.marginLeft - PADDING);
  const size = Math.max(...y.domain.map(Math.abs));
  const unit = fit ? 1 : Number(`1e${Math.floor(Math.log10(size / 2))}`);
  return [
    y.grid === false ? null : gridY(values, { stroke: colours.rule, strokeOpacity: 1 }),
    axisY(values, {
      ...STYLE,
      label: fit ? `${y.label}` : `${y.label} (× ${written(unit)})`,
      tickSize: 0,
      text: (value: number) => significant(value / unit, 6),
    }),
  ];
}

export function axes(x: XAxis, y: YAxis, layout: Layout, fontFamily: string): Markish[] {
  const widthOf = (value: number) => textWidth(written(value), `12px ${fontFamily}`);
  return [
    y.label ? up(y, layout, widthOf) : null,
    x.label ? across(x, layout, widthOf) : null,
    ruleY([y.domain[0]], { stroke: x.label ? colours.muted : colours.rule }),
  ];
}
