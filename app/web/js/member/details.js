// The card below the headline results: methods, curves, the hysteresis model and similar tests.

import { SVG } from "../api/client.js";
import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { fixed } from "../text/numbers.js";
import { el } from "../ui/dom.js";
import { modelDetails } from "../ui/hysteresis-model.js";
import { warnings } from "../ui/notices.js";
import { debounced, Pane } from "../ui/pane.js";
import { modeLabel, picture, switchedCard } from "../ui/parts.js";
import { column, measure, numeric, table } from "../ui/table.js";
import { comparison } from "./comparison.js";

// A plot costs the service far more than an assessment, so it waits for typing to stop.
const SLOW_PAUSE_MS = 400;
const BY_PLASTIC_THEORY = ["rectangular", "encased", "filled_tube"];

const pane = new Pane();
const loadSlowly = debounced(show, SLOW_PAUSE_MS);
let chosen = "methods";
/** {member, call, result}, while they belong to the input. */
let current = null;

function titles(type) {
  const curves = { interaction: t("Interaction"), "moment-curvature": t("Moment-curvature") };
  if (type === "polygon") return curves;
  return {
    methods: t("Methods"),
    ...(type !== "beam" && curves),
    ...(BY_PLASTIC_THEORY.includes(type) && { "interaction-surface": t("Failure surface") }),
    model: t("Hysteresis model"),
    similar: t("Similar tests"),
  };
}

function similarTests({ items, warnings: notices }) {
  if (!items.length)
    return el("p.note.padded", t("No stored test is of this type. Import some under Specimens."));
  const columns = [
    column(t("Specimen"), (row) => row.specimen.id),
    column(t("Dataset"), (row) => row.dataset),
    numeric(t("Distance"), (row) => fixed(row.distance, 2)),
    measure("fc", "fc_mpa", (row) => row.variables.fc_mpa),
    numeric(t("Shear span ratio"), (row) => fixed(row.variables.shear_span_ratio, 2)),
    measure(t("Measured"), "peak_shear_kn", (row) => row.specimen.test?.peak_shear_kn),
    numeric(t("Test over predicted"), (row) => fixed(row.test_over_predicted, 2)),
    column(t("Failure mode"), (row) => row.specimen.test?.failure_mode, modeLabel),
  ];
  return [warnings(notices), table(t("Similar tests"), columns, items)];
}

export function withoutModel({ skipped }) {
  const reason = skipped.hysteresis?.message;
  return el("p.note.padded", reason ? said(reason) : t("This input defines no hysteresis model."));
}

function show() {
  if (!current) return;
  const { member, call, result } = current;
  if (chosen === "similar") {
    pane.load({ path: "/v1/specimens/similar", json: { member } }, similarTests);
  } else if (isInAssessment()) {
    const model = () =>
      result.hysteresis
        ? modelDetails(result.hysteresis, member.id ?? member.type)
        : withoutModel(result);
    pane.clear(chosen === "methods" ? () => comparison(result) : model);
    pane.call = call;
  } else {
    pane.load({ path: `/v1/columns/${chosen}`, json: { member }, accept: SVG }, (source) => [
      picture(source, titles(member.type)[chosen]),
      result.calibration &&
        el("p.note.padded", t("Curves use the published equations, not the calibration.")),
    ]);
  }
}

const isInAssessment = () => chosen === "methods" || chosen === "model";

export const details = {
  draw(type) {
    if (!(chosen in titles(type))) chosen = Object.keys(titles(type))[0];
    return switchedCard(t("Details"), pane, titles(type), chosen, (value) => {
      chosen = value;
      loadSlowly.now();
    });
  },
  outdate() {
    current = null;
    pane.outdate();
  },
  clear(view) {
    current = null;
    pane.clear(view);
  },
  show(assessed) {
    current = assessed;
    if (isInAssessment()) loadSlowly.now();
    else loadSlowly();
  },
};
