// The service's lists, from which the forms offer their choices.

import { POLYGON } from "../../polygon.js";
import { named } from "../text/language.js";
import { calibrationKinds, nameIn } from "../text/terms.js";
import { allItems, send } from "./client.js";

const APPLICABLE_KINDS = ["refit", "hysteresis_regression", "best_estimate"];

export const catalogue = { methods: [], bases: [], examples: {}, datasets: [], calibrations: [] };

export async function loadCatalogue() {
  const [methods, bases, examples] = await Promise.all([
    send({ path: "/v1/methods" }),
    send({ path: "/v1/bases" }),
    send({ path: "/v1/examples" }),
  ]);
  Object.assign(catalogue, {
    methods,
    bases,
    examples: { ...examples.columns, ...examples.beams, polygon: POLYGON },
  });
}

export async function loadDatasets() {
  catalogue.datasets = await allItems("/v1/datasets");
}

export async function loadCalibrations() {
  catalogue.calibrations = await allItems("/v1/calibrations");
}

export const methodById = (id) => catalogue.methods.find((method) => method.id === id);
export const methodTitle = (id) => named(methodById(id)?.title ?? id);
export const methodChoices = (wanted = () => true) =>
  Object.fromEntries(catalogue.methods.filter(wanted).map(({ id }) => [id, methodTitle(id)]));

export const canApply = (calibration) => APPLICABLE_KINDS.includes(calibration.kind);
export const calibrationChoices = () =>
  catalogue.calibrations
    .filter(canApply)
    .map(({ id, kind, dataset }) => [
      id,
      `${nameIn(calibrationKinds(), kind)}: ${dataset} (${id})`,
    ]);
