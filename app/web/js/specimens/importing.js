// Imports a file of specimens into a dataset.

import { catalogue } from "../api/catalogue.js";
import { path } from "../api/client.js";
import { t } from "../text/language.js";
import { said } from "../text/messages.js";
import { curlButton } from "../ui/curl-dialog.js";
import { openDialog } from "../ui/dialog.js";
import { announce, el } from "../ui/dom.js";
import { select, text } from "../ui/fields.js";
import { readingFields } from "../ui/files.js";
import { Form } from "../ui/form.js";
import { warnings } from "../ui/notices.js";
import { Pane } from "../ui/pane.js";
import { tile, tiles } from "../ui/parts.js";
import { column, longTable, numeric } from "../ui/table.js";

function groups(values) {
  const exists = catalogue.datasets.some((each) => each.name === values.name.trim());
  const onError = { fail: t("Import nothing"), skip: t("Skip that row") };
  return [
    {
      fields: [
        text("name", t("Into the dataset")),
        select("on_error", t("If a row is bad"), onError),
      ],
      note: exists && t("This dataset exists: specimens of the same id will be replaced."),
    },
    { title: t("Reading the file"), fields: readingFields() },
  ];
}

function receipt({ added, replaced, unchanged, skipped, warnings: notices }) {
  const columns = [
    numeric(t("Row"), (row) => row.row),
    column(t("Specimen"), (row) => row.id),
    column(t("Reason"), (row) => row.error.detail, said, { wraps: true }),
  ];
  return [
    tiles(
      tile(t("Added"), added),
      tile(t("Replaced"), replaced),
      tile(t("Unchanged"), unchanged),
      tile(t("Skipped"), skipped.length),
    ),
    warnings(notices),
    skipped.length > 0 && longTable(t("Skipped"), columns, skipped),
  ];
}

/** Asks where the file should go. `onImported(name)` follows each import that succeeds. */
export function importSpecimens(file, onImported) {
  const pane = new Pane();
  const run = async () => {
    if (pane.element.ariaBusy === "true") return;
    let dataset;
    const work = (ask) => {
      const { name, ...query } = form.read();
      dataset = name;
      return ask({ path: path`/v1/datasets/${name}/specimens`, query, file });
    };
    const done = await pane.run(work, receipt, { form, retry: run });
    if (!done) return;
    announce(`${t("Added")} ${done.added}, ${t("Skipped")} ${done.skipped.length}`);
    onImported(dataset);
  };
  const values = { name: file.name.replace(/\.[^.]*$/, "").replace(/\s+/g, "-") };
  const form = new Form("import", groups, { values, onSubmit: run });
  openDialog(
    t("Import {name}", { name: file.name }),
    form.draw(),
    el(
      "div.actions",
      el("button.primary", { form: "import" }, t("Import")),
      curlButton(pane, t("Import")),
    ),
    pane.draw(),
  ).classList.add("wide");
}
