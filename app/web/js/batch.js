// Many members at once, from a spreadsheet.

import { loadCalibrations } from "./api/catalogue.js";
import { TABLE_TYPES } from "./api/client.js";
import { calibrationField } from "./member/groups.js";
import { t } from "./text/language.js";
import { said } from "./text/messages.js";
import { NONE, roundedUp } from "./text/numbers.js";
import { checkStatuses, memberTypes, nameIn, quantities } from "./text/terms.js";
import { curlButton } from "./ui/curl-dialog.js";
import { announce, button, el, fill } from "./ui/dom.js";
import { select } from "./ui/fields.js";
import { download, dropZone, readingFields, tableDownloads } from "./ui/files.js";
import { Form } from "./ui/form.js";
import { actionButton, warnings } from "./ui/notices.js";
import { debounced, Pane } from "./ui/pane.js";
import {
  emptyState,
  modeLabel,
  revealResults,
  statusBadge,
  switcher,
  tile,
  tiles,
  titleBar,
  workspace,
} from "./ui/parts.js";
import { column, longTable, measure, numeric } from "./ui/table.js";

const TYPING_PAUSE_MS = 500;

const pane = new Pane(() =>
  emptyState(
    t("Check many members at once"),
    t("Give one member a row, under the headers of a template. Add demand columns to get a check."),
  ),
);
const update = debounced(assess, TYPING_PAUSE_MS);
const groups = () => [
  {
    fields: [
      select("members", t("Table of"), {
        "": t("automatic"),
        columns: t("Columns"),
        beams: t("Beams"),
      }),
      calibrationField(),
    ],
  },
  { title: t("Reading the file"), fields: readingFields() },
];
const form = new Form("batch", groups, { onChange: changed });
let file = null;

const statuses = () => ({
  ...checkStatuses(),
  errors: t("Bad input"),
  without_demand: t("No demand"),
});
const statusOf = (row) => (row.error ? "errors" : (row.check?.status ?? "without_demand"));
const noticesOf = (row) => row.error?.errors ?? [...(row.check?.reasons ?? []), ...row.warnings];

function messages(row) {
  const [first, ...rest] = noticesOf(row).map(({ field, message }) => [
    row.error && field && [el("code", field), " "],
    said(message),
  ]);
  if (!first) return null;
  const more = rest.length > 0 && el("span.badge", `+${rest.length}`);
  return el(
    "details.messages",
    { open: Boolean(row.error) },
    el("summary", more, first),
    rest.map((line) => el("p", line)),
  );
}

const columns = () => [
  numeric(t("No."), (row) => row.number),
  column(t("Name"), (row) => row.id, null, { wraps: true }),
  column(t("Check"), statusOf, (status) => statusBadge(status, nameIn(statuses(), status))),
  numeric(t("Utilisation"), (row) => row.check?.utilisation, roundedUp),
  measure(t("Capacity"), "shear_kn", (row) => row.capacity?.shear_kn),
  column(
    t("Governed by"),
    (row) => row.capacity?.governed_by,
    (each) => nameIn(quantities(), each) ?? NONE,
  ),
  column(t("Failure mode"), (row) => row.failure_mode?.mode, modeLabel),
  measure(t("Best estimate"), "shear_kn", (row) => row.best_estimate?.shear_kn),
];

function results({ call, answer }) {
  const rows = answer.results.map((row, at) => ({ ...row, number: at + 1 }));
  const list = el("div");
  const show = (status) =>
    fill(
      list,
      longTable(
        t("Results"),
        columns(),
        rows.filter((row) => !status || statusOf(row) === status),
        messages,
      ),
    );
  const present = Object.entries(statuses()).filter(([status]) => answer.summary[status]);
  const stem = `${call.file.name.replace(/\.[^.]*$/, "")}-results`;
  return [
    tiles(
      tile(call.path.includes("beams") ? t("Beams") : t("Columns"), answer.summary.members),
      Object.entries(statuses()).map(([status, title]) =>
        tile(statusBadge(status, title), answer.summary[status]),
      ),
    ),
    warnings(answer.warnings),
    el(
      "section.card",
      el(
        "header",
        switcher(t("Show"), { "": t("All"), ...Object.fromEntries(present) }, "", show),
        el(
          "div.actions",
          tableDownloads(() => call, stem),
        ),
      ),
      show(""),
    ),
  ];
}

function offerToIgnore({ errors }) {
  const unknown = errors.filter((each) => each.code === "unknown_column" && each.field);
  const ignore = () => {
    const names = [form.values.ignore_columns, ...unknown.map((each) => each.field)];
    form.values.ignore_columns = names.filter(Boolean).join(",");
    form.draw();
    update.now();
  };
  return unknown.length > 0 && el("div.actions", button(t("Ignore these columns"), ignore));
}

async function assessFile(ask) {
  const { members, ...query } = form.read();
  const attempt = async (group) => {
    const call = { path: `/v1/${group}/assess-batch`, query, file };
    return { call, answer: await ask(call) };
  };
  if (members) return attempt(members);
  // Only the service can read the file. Beams show themselves by failing as columns.
  const asColumns = await attempt("columns");
  if (!allFailAt("type", asColumns)) return asColumns;
  const asBeams = await attempt("beams");
  return allFailAt("effective_depth_mm", asBeams) ? asColumns : asBeams;
}

const allFailAt = (field, { answer }) =>
  answer.results.every((row) => row.error?.errors.some((each) => each.field === field));

async function assess() {
  const done = await pane.run(assessFile, results, { form, remedy: offerToIgnore });
  if (!done) return;
  pane.call = done.call;
  const counts = Object.entries(statuses()).map(
    ([status, title]) => `${title} ${done.answer.summary[status]}`,
  );
  announce(counts.join(", "));
}

function changed() {
  if (!file) return;
  pane.outdate();
  update();
}

function templates() {
  const link = (type, title) => (format) =>
    actionButton(
      format,
      () =>
        download({
          path: `/v1/templates/${type}`,
          query: { format },
          accept: TABLE_TYPES[format],
          saveAs: `${type}.${format}`,
        }),
      { "aria-label": `${title} ${format}` },
    );
  const row = ([type, title]) =>
    el("li", el("span", title), Object.keys(TABLE_TYPES).map(link(type, title)));
  return el(
    "div.block",
    el("h2", t("Blank templates")),
    el("ul.templates", Object.entries(memberTypes()).map(row)),
  );
}

export function batchView() {
  const name = el("span.subtitle", file?.name);
  const take = (chosen) => {
    file = chosen;
    name.textContent = file.name;
    pane.clear();
    update.now().then(() => pane.element.isConnected && revealResults());
  };
  loadCalibrations().then(
    () => form.refresh(),
    () => {},
  );
  return workspace(
    [
      dropZone("batch-file", t("Drop a spreadsheet, or choose one"), t("xlsx, CSV or TSV"), take),
      form.draw(),
      templates(),
    ],
    [titleBar([t("Spreadsheet"), name], curlButton(pane, t("Spreadsheet"))), pane.draw()],
  );
}
