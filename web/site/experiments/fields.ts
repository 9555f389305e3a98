import { experiments } from "dro-bas";

/** How a field's text is read. `numbers` is one number for all products, or one each. */
export type Kind = "number" | "optional" | "numbers" | "list" | "matrix" | "methods" | "choice";

export interface Variant {
  label: string;
  fields?: Field[];
  /** Parts of the config that nobody edits, by path. */
  fixed?: Record<string, string>;
}

export interface Field {
  /** Its place in the config, which is also its name in a link. */
  path: string;
  label: string;
  kind: Kind;
  /** Its value where the preset has none for it, as after choosing another distribution. */
  initial?: unknown;
  hint?: string;
  /** Whether a list needs several lines. */
  long?: boolean;
  slider?: { min: number; max: number; step: number };
  variants?: Record<string, Variant>;
}

export interface Group {
  title: string;
  advanced?: boolean;
  fields: Field[];
}

function field(path: string, label: string, initial?: unknown, kind: Kind = "number"): Field {
  return { path, label, initial, kind };
}

function choice(path: string, label: string, variants: Record<string, Variant>): Field {
  return { path, label, kind: "choice", variants, initial: Object.keys(variants)[0] };
}

const five = experiments.fiveProducts.truth as { mean: unknown; covariance: unknown };

const truth = choice("truth.type", "Distribution", {
  normal: {
    label: "Normal",
    fields: [field("truth.mean", "Mean", 25), field("truth.sd", "Sd", 10)],
  },
  "truncated-normal": {
    label: "Truncated normal",
    fields: [
      field("truth.mean", "Mean", 10),
      field("truth.sd", "Sd", 10),
      field("truth.lower", "Lower cut", 0, "optional"),
      field("truth.upper", "Upper cut", null, "optional"),
    ],
  },
  exponential: { label: "Exponential", fields: [field("truth.rate", "Rate", 0.05)] },
  poisson: { label: "Poisson", fields: [field("truth.rate", "Rate", 25)] },
  gamma: {
    label: "Gamma",
    fields: [field("truth.shape", "Shape", 6.25), field("truth.rate", "Rate", 0.25)],
  },
  "negative-binomial": {
    label: "Negative binomial",
    fields: [field("truth.size", "Size", 8), field("truth.mean", "Mean", 25)],
  },
  discrete: {
    label: "Your own numbers",
    fields: [
      {
        ...field("truth.values", "Demands", [23, 31, 18, 27, 35, 22, 29, 25, 12, 41], "list"),
        long: true,
        hint: "Paste a row or a column. Days are drawn from these at random.",
      },
    ],
  },
  "student-t": {
    label: "Student-t",
    fields: [
      field("truth.mean", "Mean", 25),
      field("truth.scale", "Scale", 10),
      field("truth.df", "Degrees of freedom", 5),
    ],
  },
  mixture: {
    label: "Mixture of two normals",
    fixed: { "truth.components.0.type": "normal", "truth.components.1.type": "normal" },
    fields: [
      field("truth.components.0.mean", "First mean", 25),
      field("truth.components.0.sd", "First sd", 10),
      field("truth.components.1.mean", "Second mean", 60),
      field("truth.components.1.sd", "Second sd", 10),
      field("truth.weights", "Weights", [0.8, 0.2], "list"),
    ],
  },
  "multivariate-normal": {
    label: "Several products",
    fields: [
      field("truth.mean", "Means", five.mean, "list"),
      field("truth.covariance", "Covariance", five.covariance, "matrix"),
    ],
  },
});

/** The one choice that is not itself a value in the config: "default" leaves the prior out. */
export const PRIOR = "model.prior";

function prior(...fields: Field[]): Field {
  return choice(PRIOR, "Prior", {
    default: { label: "The library’s default" },
    custom: { label: "Set here", fields },
  });
}

const ratePrior = prior(
  field("model.prior.alpha", "Shape α₀", 1),
  field("model.prior.beta", "Rate β₀", 1),
);

const model = choice("model.family", "Model family", {
  normal: {
    label: "Normal",
    fields: [
      prior(
        field("model.prior.mu", "μ₀", 0),
        field("model.prior.kappa", "κ₀", 1),
        field("model.prior.alpha", "α₀", 1),
        field("model.prior.beta", "β₀", 1),
      ),
    ],
  },
  "normal-known-sd": {
    label: "Normal, sd known",
    fields: [
      field("model.sd", "Known sd", 10),
      prior(field("model.prior.mu", "μ₀", 25), field("model.prior.sd", "σ₀", 10)),
    ],
  },
  exponential: { label: "Exponential", fields: [ratePrior] },
  poisson: { label: "Poisson", fields: [ratePrior] },
  gamma: { label: "Gamma", fields: [field("model.shape", "Known shape", 6.25), ratePrior] },
  "negative-binomial": {
    label: "Negative binomial",
    fields: [
      field("model.size", "Known size", 8),
      prior(field("model.prior.alpha", "α₀", 1), field("model.prior.beta", "β₀", 1)),
    ],
  },
  "multivariate-normal": {
    label: "Multivariate normal",
    fields: [
      prior(
        field("model.prior.kappa", "κ₀", 1),
        field("model.prior.nu", "ν₀", 7),
        field("model.prior.mu", "μ₀", five.mean, "list"),
        field("model.prior.psi", "Ψ₀", five.covariance, "matrix"),
      ),
    ],
  },
});

const costSlider = { min: 0.5, max: 20, step: 0.5 };

/** Every setting of the page. Links name these paths and variants, so none may be renamed. */
export const groups: Group[] = [
  { title: "True demand", fields: [truth] },
  { title: "Model", fields: [model] },
  {
    title: "Order",
    fields: [
      { ...field("cost.holding", "Holding cost h", 3, "numbers"), slider: costSlider },
      { ...field("cost.backorder", "Backorder cost b", 8, "numbers"), slider: costSlider },
      field("bounds.0", "Least order", null, "optional"),
      field("bounds.1", "Largest order", null, "optional"),
    ],
  },
  {
    title: "Sizes",
    fields: [
      { ...field("trainSize", "Training days"), slider: { min: 2, max: 100, step: 1 } },
      { ...field("seeds", "Seeds"), slider: { min: 20, max: 2000, step: 20 } },
    ],
  },
  {
    title: "Methods",
    fields: [
      field("methods", "Methods", [], "methods"),
      choice("solver", "Solver", {
        exact: { label: "Exact" },
        sgd: { label: "Stochastic gradient" },
      }),
    ],
  },
  {
    title: "Panels and points",
    advanced: true,
    fields: [
      {
        ...field("samples", "Samples N", [], "list"),
        hint: "One panel each. “exact” uses no samples.",
      },
      { ...field("epsilons", "Grid of ε", [], "list"), long: true },
    ],
  },
  {
    title: "Draws",
    advanced: true,
    fields: [field("testSize", "Test days"), field("seed", "Random seed")],
  },
];
