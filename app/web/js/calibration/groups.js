// What each kind of calibration asks for.

import { methodChoices } from "../api/catalogue.js";
import { circleFields, methodField } from "../member/groups.js";
import { datasetField, whereGroups } from "../specimens/where.js";
import { t } from "../text/language.js";
import { calibrationKinds } from "../text/terms.js";
import { anyOf, flag, number, select } from "../ui/fields.js";

const methodPair = () => [methodField("flexure"), methodField("shear")];

const SETTINGS = {
  accuracy: (values) => ({
    fields: [
      select("method", t("Method"), {
        all: t("Rank all methods"),
        capacity: t("Lower of flexure and shear"),
        ...methodChoices(),
      }),
      values.method === "capacity" && methodPair(),
      circleFields(),
      number("risk", t("Risk"), {
        blank: "0.05",
        wide: true,
        hint: t("The share of members that may be weaker than the multiplied prediction"),
      }),
      flag("substitutions", t("Try every substitute for a circle")),
    ],
    note: t("Filter by failure mode: a flexural failure says little about shear strength."),
  }),
  failure_mode: () => ({
    fields: [
      methodPair(),
      circleFields(),
      number("flexure_shear_margin", t("Margin limit"), {
        blank: "1.25",
        wide: true,
        hint: t("A shear margin from 1 up to this predicts flexure-shear"),
      }),
      flag("label_modes", t("Label unreported modes by Kim's rules"), true),
    ],
  }),
  refit: (values) => ({
    fields: [
      select("target", t("Equation"), {
        nu: t("Modified Miyake: ν"),
        cdc: t("Satomichi: Cdc"),
        virtual_shear_span: t("Satomichi: virtual shear span"),
        scale: t("Any method: one factor"),
      }),
      values.target === "scale" && select("method", t("Method"), methodChoices()),
    ],
    note:
      values.target !== "scale" &&
      t(
        "Needs six shear failures: circular columns for Miyake, beams without web steel for Satomichi.",
      ),
  }),
  hysteresis_regression: () => ({
    fields: [anyOf("hold", t("Keep as published"), { alpha: "α", beta: "β", gamma: "γ" })],
    note: t("Needs columns with an inner spiral and measured α, β and γ."),
  }),
  best_estimate: () => ({
    fields: [flag("label_modes", t("Label unreported modes by Kim's rules"), true)],
    note: t("Needs 15 columns or 15 beams, from three test programmes."),
  }),
};

export const calibrationGroups = (values) => [
  { fields: [datasetField(), select("kind", t("Kind"), calibrationKinds())] },
  { title: t("Settings"), ...SETTINGS[values.kind ?? "accuracy"](values) },
  ...whereGroups(values),
];

/** The request for what the form holds. */
export function calibrationRequest(data) {
  if (data.kind !== "refit" || data.target === "scale") return data;
  return { ...data, method: data.target === "nu" ? "miyake_modified" : "satomichi" };
}
