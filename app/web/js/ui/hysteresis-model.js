// A hysteresis model, predicted or fitted: its figures and its exports.

import { t, units } from "../text/language.js";
import { said } from "../text/messages.js";
import { fixed, NONE } from "../text/numbers.js";
import { button, el } from "./dom.js";
import { number, select } from "./fields.js";
import { download, fileName, saveJson } from "./files.js";
import { Form } from "./form.js";
import { actionButton } from "./notices.js";
import { facts } from "./parts.js";
import { column, measure, table } from "./table.js";

function exportChoices(model, values) {
  const metric = { "": "kN, mm", n_mm: "N, mm", kn_m: "kN, m" };
  const us = { kip_in: "kip, in" };
  const springs = { "": t("Shear spring"), hinge: t("Moment-rotation hinge") };
  const fields = [
    select(
      "units",
      t("Script's units"),
      units === "us" ? { ...us, ...metric } : { ...metric, ...us },
    ),
    select("spring", t("Export as"), springs),
    values.spring && !model.shear_span_mm && number("shear_span_mm", t("Shear span")),
  ];
  return [{ fields }];
}
const chosen = {};

export function modelDetails(model, stem) {
  const { positive, negative } = model.skeleton;
  const exporting = new Form("export", (values) => exportChoices(model, values), {
    values: chosen,
  });
  const script = (title, format, extension) =>
    actionButton(title, () =>
      download({
        path: "/v1/hysteresis/export",
        query: { format },
        json: { model, ...exporting.read() },
        accept: "text/plain",
        saveAs: fileName(stem, extension),
      }),
    );
  const columns = [
    column(t("Point"), (row) => row.point),
    measure(t("Displacement"), "displacement_mm"),
    measure(t("Force"), "force_kn"),
  ];
  return el(
    "div.pair",
    table(t("Skeleton"), columns, [...positive, ...(negative ?? [])]),
    el(
      "div.stack.padded",
      facts(
        [t("Unloading exponent α"), fixed(model.alpha, 3)],
        [t("Slip exponent β"), fixed(model.beta, 3)],
        [t("Reloading factor γ"), fixed(model.gamma, 3)],
        [t("Slip from point"), model.slip_from ?? NONE],
      ),
      !negative && el("p.note", t("The negative side is the mirror image.")),
      model.basis && el("p.note", said(model.basis)),
      exporting.draw(),
      el(
        "div.actions",
        button(t("Download {format}", { format: "JSON" }), () => saveJson(model, `${stem}-model`)),
        script("OpenSeesPy", "openseespy", "py"),
        script("OpenSees Tcl", "tcl", "tcl"),
      ),
    ),
  );
}
