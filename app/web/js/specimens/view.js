// The stored tests: importing, filtering and browsing.

import { catalogue, loadDatasets } from "../api/catalogue.js";
import { path, send, SVG } from "../api/client.js";
import { t } from "../text/language.js";
import { NONE } from "../text/numbers.js";
import { failureModes, memberTypes, nameIn } from "../text/terms.js";
import { figure, heading } from "../text/units.js";
import { openDialog } from "../ui/dialog.js";
import { announce, button, el } from "../ui/dom.js";
import { dropZone, tableDownloads } from "../ui/files.js";
import { Form } from "../ui/form.js";
import { actionButton } from "../ui/notices.js";
import { debounced, Pane } from "../ui/pane.js";
import { modeLabel, picture, switchedCard, tile, tiles, titleBar, workspace } from "../ui/parts.js";
import { column, longTable, measure } from "../ui/table.js";
import { importSpecimens } from "./importing.js";
import { showSpecimen } from "./specimen.js";
import { datasetField, whereGroups, whereQuery } from "./where.js";

const TYPING_PAUSE_MS = 300;
const MOST_LISTED = 2000;

const [overview, contents] = [new Pane(), new Pane()];
const update = debounced(load, TYPING_PAUSE_MS);
const form = new Form(
  "specimens",
  (values) => [{ fields: [datasetField()] }, ...whereGroups(values)],
  {
    onChange: changed,
  },
);
let shown = "list";
/** {dataset, query}, while they belong to the form. */
let selection = null;

const listCall = ({ dataset, query }) => ({
  path: path`/v1/datasets/${dataset.name}/specimens`,
  query,
});
const summaryCall = ({ dataset, query }) => ({
  path: path`/v1/datasets/${dataset.name}/summary`,
  query,
});

function sectionOf(member) {
  const size = (value) => figure("depth_mm", value);
  if (member.diameter_mm) return `ø${size(member.diameter_mm)}`;
  if (!member.width_mm) return size(member.steel.size_mm);
  const depth = member.effective_depth_mm;
  return `${size(member.width_mm)} × ${depth ? "d " : ""}${size(depth ?? member.depth_mm)}`;
}

function list(dataset, { items, ids_with_loop, next_cursor }) {
  const withLoop = new Set(ids_with_loop);
  const open = (id, row) =>
    button(id, () => showSpecimen(dataset, row, withLoop.has(id), load), { class: "link" });
  const columns = [
    column(t("Specimen"), (row) => row.id, open),
    column(t("Member type"), (row) => nameIn(memberTypes(), row.type ?? "beam")),
    column(heading(t("Section"), "depth_mm"), sectionOf),
    measure("fc", "fc_mpa"),
    measure("a", "shear_span_mm", (row) => row.shear_span_mm ?? row.load.shear_span_mm),
    measure("N", "axial_load_kn"),
    measure(t("Measured"), "peak_shear_kn", (row) => row.test?.peak_shear_kn),
    column(t("Failure mode"), (row) => row.test?.failure_mode, modeLabel),
    column(t("Loop"), (row) => (withLoop.has(row.id) ? t("stored") : NONE)),
    column(t("Test programme"), (row) => row.test?.programme, null, { wraps: true }),
  ];
  const cutShort = t(
    "Only the first {count} are listed. Narrow the filter, or download them all.",
    { count: MOST_LISTED },
  );
  return [next_cursor && el("p.notice", cutShort), longTable(t("Specimens"), columns, items)];
}

function confirmDeletion({ name, specimen_count: count }) {
  const remove = async () => {
    await send({ path: path`/v1/datasets/${name}`, method: "DELETE" });
    dialog.close();
    choose(undefined);
  };
  const dialog = openDialog(
    t("Delete the dataset"),
    el(
      "p",
      t("Delete {name} and its {count} specimens for everyone? This cannot be undone.", {
        name,
        count,
      }),
    ),
    el("div.actions", actionButton(t("Delete"), remove, { class: "danger" })),
  );
}

function describe({ dataset, query, summary }) {
  const modeTile = (mode) => tile(modeLabel(mode), summary.failure_modes[mode] ?? 0);
  const credits = [dataset.source, dataset.credit, dataset.licence].filter(Boolean);
  return [
    titleBar(
      [dataset.title ?? dataset.name, el("span.subtitle", t("revision {revision}", dataset))],
      !dataset.read_only && button(t("Delete the dataset"), () => confirmDeletion(dataset)),
      tableDownloads(() => listCall({ dataset, query }), dataset.name),
    ),
    credits.length > 0 &&
      el(
        "div",
        credits.map((line) => el("p.note", line)),
      ),
    tiles(
      tile(t("Specimens"), summary.specimen_count, `/ ${dataset.specimen_count}`),
      tile(t("Test programmes"), summary.programme_count),
      Object.keys(failureModes()).map(modeTile),
    ),
  ];
}

async function select(ask) {
  await loadDatasets();
  const isThere = (each) => each.name === form.values.dataset;
  const dataset = catalogue.datasets.find(isThere) ?? catalogue.datasets[0];
  form.values.dataset = dataset.name;
  form.refresh();
  const chosen = { dataset, query: whereQuery(form.read().where) };
  return { ...chosen, summary: await ask(summaryCall(chosen)) };
}

async function load() {
  contents.outdate();
  selection = null;
  const found = await overview.run(select, describe, {
    form,
    retry: load,
    onProblem: () => contents.clear(),
  });
  if (!found) return;
  selection = found;
  announce(`${t("Specimens")} ${found.summary.specimen_count}`);
  loadContents();
}

function loadContents() {
  if (!selection) return;
  const { dataset, query } = selection;
  if (shown === "list") {
    contents.load(listCall({ dataset, query: { ...query, limit: MOST_LISTED } }), (page) =>
      list(dataset, page),
    );
  } else {
    contents.load({ ...summaryCall(selection), accept: SVG }, (source) =>
      picture(source, t("Histograms")),
    );
  }
}

function changed() {
  selection = null;
  overview.outdate();
  contents.outdate();
  update();
}

/** Shows the whole of a dataset. */
function choose(dataset) {
  form.values = { dataset };
  form.draw();
  update.now();
}

export function specimensView() {
  const show = (value) => {
    shown = value;
    loadContents();
  };
  const take = (file) => importSpecimens(file, choose);
  update.now();
  return workspace(
    [
      dropZone(
        "specimens-file",
        t("Drop tests to import, or choose a file"),
        t("xlsx, CSV, JSON or PEER's text"),
        take,
      ),
      form.draw(),
    ],
    [
      overview.draw(),
      switchedCard(
        t("Specimens"),
        contents,
        { list: t("List"), histograms: t("Histograms") },
        shown,
        show,
      ),
    ],
  );
}
