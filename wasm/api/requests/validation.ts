import type { Pricer } from "../engine/engine.ts";
import type { Writer } from "../engine/tape.ts";
import { limits } from "../limits.ts";
import { writeMatrix, writeNumbers } from "./arrays.ts";
import { requireKl, writeBall } from "./ball.ts";
import { writeModel } from "./model.ts";
import { DECISION, drawsParameters, newShape, writeDecision, writeMethod } from "./problem.ts";
import { checkLimit, type Fields, object, onlyKnown, whole } from "./shapes.ts";

const COMMON = ["data", "epsilons", "folds", ...DECISION];
const FOLDS = 5;

/** Returns about how many folds there are, and how many rows each learns from. */
function writeFolds(out: Writer, value: unknown, rows: number): [folds: number, learnt: number] {
  const write = (count: unknown, field: string, least: number): number => {
    out.number(whole(count, field, least, limits.samples, "rows"));
    return count as number;
  };
  if (!out.flag(typeof value === "object")) return [write(value, "folds", 2), rows];
  const fields = object(value, "folds");
  onlyKnown(fields, "folds", ["train", "test"]);
  const train = write(fields.train, "folds.train", 1);
  return [(rows - train) / write(fields.test, "folds.test", 1), train];
}

export function writeValidation(out: Writer, fields: Fields): Pricer | undefined {
  const { model, folds = FOLDS } = fields;
  const severalProducts = (model as Fields | null)?.family === "multivariate-normal";
  const { rows, columns } = writeMatrix(out, fields.data, "data", severalProducts);
  const epsilons = writeNumbers(out, fields.epsilons, "epsilons");
  checkLimit("epsilons", epsilons, limits.epsilons, "values");
  checkLimit("epsilons", epsilons * rows, limits.samples, "costs to keep");
  const [count, learnt] = writeFolds(out, folds, rows);

  const shape = newShape();
  shape.products = columns;
  if (out.flag(model !== undefined)) {
    writeModel(out, model, "model");
    const method = writeMethod(out, fields, shape);
    requireKl(fields.ball, "Leave the model out to centre this ball on the data.");
    const known = [
      "model",
      "method",
      "ball",
      ...(drawsParameters(method) ? ["posteriorSamples"] : []),
    ];
    onlyKnown(fields, "", [...known, ...COMMON], `crossValidate with a model and "${method}"`);
  } else {
    onlyKnown(fields, "", ["ball", ...COMMON], "crossValidate without a model");
    writeBall(out, fields.ball);
  }
  writeDecision(out, fields, shape, learnt * columns);
  checkLimit(
    "folds",
    Math.min(count, rows) * epsilons * shape.work,
    limits.callWork,
    "numbers to visit",
  );
  return shape.pricer;
}
