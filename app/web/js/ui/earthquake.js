// One mass on a spring, under an earthquake record that the user drops on it.

import { SVG } from "../api/client.js";
import { t, units } from "../text/language.js";
import { fixed, significant } from "../text/numbers.js";
import { amount } from "../text/units.js";
import { curlButton } from "./curl-dialog.js";
import { announce, el, fill } from "./dom.js";
import { number, select } from "./fields.js";
import { dropZone, resultDownloads, stemOfFile } from "./files.js";
import { Form } from "./form.js";
import { warnings } from "./notices.js";
import { debounced, Pane } from "./pane.js";
import { card, facts, measureTile, picture, tile, tiles } from "./parts.js";

const TYPING_PAUSE_MS = 500;
const NEGLIGIBLE = 1e-6;

const groups = () => [
  {
    fields: [
      number("mass_t", units === "us" ? t("Weight on the spring") : t("Mass on the spring")),
      number("damping_ratio", t("Damping ratio")),
      number("scale", t("Scale of the record"), { blank: "1" }),
    ],
  },
  {
    title: t("P-delta"),
    path: "p_delta",
    optional: true,
    fields: [
      number("p_delta.axial_load_kn", t("Axial load")),
      number("p_delta.height_mm", t("Height"), { blank: t("shear span") }),
    ],
  },
  {
    title: t("If the file does not say"),
    fields: [
      select("unit", t("Unit"), { "": t("as in the file"), g: "g", gal: "gal", m_s2: "m/s²" }),
      number("time_step_s", t("Time step"), { blank: "" }),
    ],
  },
];

export class Earthquake {
  #model = null;
  #record = null;
  #body = el("div");
  #pane = new Pane();
  #plot = new Pane();
  #update = debounced(() => this.#respond(), TYPING_PAUSE_MS);
  #form;

  constructor(name) {
    this.name = name;
    const options = { onChange: () => this.#changed(), values: { damping_ratio: "0.05" } };
    this.#form = new Form(name, groups, options);
  }

  /** Null while there is no spring that belongs to the input. */
  setModel(model) {
    this.#model = model;
    this.#changed();
  }

  /** Shows `view` in place of a response. */
  withoutModel(view) {
    this.#model = null;
    this.#pane.clear(view);
  }

  draw() {
    const title = t("Earthquake response");
    return card(title, this.#drawBody(), curlButton(this.#pane, title));
  }

  #drawBody() {
    const zone = dropZone(
      `${this.name}-record`,
      t("Drop an earthquake record, or choose one"),
      this.#record?.name ?? t("PEER AT2, K-NET, KiK-net or a table"),
      (file) => this.#take(file),
    );
    this.#body.className = this.#record ? "shaking" : "waiting";
    return fill(
      this.#body,
      el("div", zone, this.#record && this.#form.draw()),
      this.#record && this.#pane.draw(),
    );
  }

  #take(file) {
    this.#record = file;
    this.#drawBody().scrollIntoView({ block: "start" });
    if (!this.#form.values.mass_t) this.#form.placeOf("mass_t").control.focus();
    if (this.#model) this.#update.now();
  }

  #changed() {
    if (!this.#record) return;
    this.#pane.outdate();
    this.#update();
  }

  async #respond() {
    const [model, record, form] = [this.#model, this.#record, this.#form];
    if (!model) return;
    if (!form.values.mass_t) {
      return this.#pane.clear(() =>
        el("p.note.padded", t("Give the mass that the spring carries.")),
      );
    }
    this.#plot.clear();
    let call;
    const work = (ask) => {
      const request = JSON.stringify({ model, ...form.read() });
      call = { path: "/v1/hysteresis/respond", form: Object.entries({ request, record }) };
      return ask(call);
    };
    const view = (history) => [
      headline(history),
      warnings(history.warnings, form),
      this.#plot.draw(),
      el("div.actions", resultDownloads(call, `${stemOfFile(record)}-response`)),
    ];
    const history = await this.#pane.run(work, view, { form, retry: () => this.#respond() });
    if (!history) return;
    const peak = amount("peak_mm", history.peak_displacement_mm);
    announce(history.collapsed ? t("Collapse") : `${t("Peak displacement")} ${peak}`);
    this.#plot.load({ ...call, accept: SVG }, (source) => picture(source, t("Response and loops")));
  }
}

function headline(history) {
  const { record } = history;
  const { peak_displacement_mm: peak, residual_displacement_mm: left } = history;
  const residual = Math.abs(left) < NEGLIGIBLE * peak ? 0 : left;
  const seconds = (value) => `${significant(value)} s`;
  // After a collapse the peaks are only those reached until then, and would pass for the demand.
  const outcome = history.collapsed
    ? tile(
        t("Response"),
        el("span.badge", { "data-status": "fail" }, t("Collapse")),
        null,
        facts([t("Time"), seconds(history.collapse_time_s)]),
      )
    : [
        measureTile(
          t("Peak displacement"),
          "peak_mm",
          peak,
          facts(
            [t("Ductility"), fixed(history.ductility, 2)],
            [t("Residual displacement"), amount("residual_mm", residual)],
          ),
        ),
        measureTile(
          t("Peak force"),
          "peak_kn",
          history.peak_force_kn,
          facts(
            [t("Initial period"), seconds(history.initial_period_s)],
            [t("Period at yield"), seconds(history.yield_period_s)],
          ),
        ),
      ];
  return tiles(
    outcome,
    measureTile(
      t("Peak of the record, as read"),
      "peak_m_s2",
      record.peak_m_s2,
      facts(
        [t("Time step"), seconds(record.time_step_s)],
        [t("Duration"), seconds(record.duration_s)],
      ),
      record.title && el("p.note", record.title),
    ),
  );
}
