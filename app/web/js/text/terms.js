// Names for the API's enumerations. These may grow, so a value without a name shows as itself.

import { t } from "./language.js";

export const nameIn = (names, value) => (Object.hasOwn(names, value) ? names[value] : value);

export const memberTypes = () => ({
  circular: t("Circular column"),
  rectangular: t("Rectangular column"),
  encased: t("Encased column (SRC)"),
  filled_tube: t("Filled tube (CFT)"),
  frame_beam: t("Frame beam"),
  beam: t("Simple-span beam"),
});

/** With those that have flexure only. */
export const allMemberTypes = () => ({ ...memberTypes(), polygon: t("Polygon") });

export const failureModes = () => ({
  flexure: t("Flexural failure"),
  flexure_shear: t("Flexure-shear failure"),
  shear: t("Shear failure"),
});

export const mechanisms = () => ({
  diagonal_tension: t("Diagonal tension"),
  shear_compression: t("Shear compression"),
});

export const quantities = () => ({
  flexure: t("Flexure"),
  shear: t("Shear"),
  combined: t("Combined"),
});

export const checkStatuses = () => ({
  pass: t("Pass"),
  fail: t("Fail"),
  not_verified: t("Not verified"),
});

export const provenances = () => ({
  paper: t("From the paper"),
  secondary_source: t("From a secondary source"),
  unconfirmed: t("Not confirmed against its source"),
  assumption: t("Our own assumption"),
});

export const calibrationKinds = () => ({
  accuracy: t("Accuracy of methods"),
  failure_mode: t("Accuracy of failure modes"),
  refit: t("Refit an equation"),
  hysteresis_regression: t("Hysteresis regression"),
  best_estimate: t("Fit the best estimate"),
});

export const variables = () => ({
  fc_mpa: t("Concrete strength"),
  shear_span_ratio: t("Shear span ratio"),
  axial_ratio: t("Axial load ratio"),
  depth_mm: t("Column depth"),
  effective_depth_mm: t("Effective depth"),
  hoop_ratio: t("Hoop ratio"),
  hoop_fy_mpa: t("Hoop yield strength"),
  bar_ratio: t("Main bar ratio"),
  bar_fy_mpa: t("Main bar yield strength"),
  tension_ratio: t("Tension steel ratio"),
  stirrup_ratio: t("Stirrup ratio"),
  peak_shear_kn: t("Measured strength"),
});
