// Opens a calculation sheet in a tab of its own.

import { HTML, send } from "../api/client.js";
import { t } from "../text/language.js";
import { openDialog } from "./dialog.js";
import { el } from "./dom.js";
import { fileName } from "./files.js";

export async function openSheet(call, stem) {
  const saveAs = fileName(stem, "html");
  const sheet = await send({ ...call, accept: HTML, saveAs });
  // Never revoked: the tab needs it to reload or to save the sheet.
  const href = URL.createObjectURL(sheet);
  if (window.open(href)) return;
  // The browser blocks a new tab that comes too long after the click.
  openDialog(
    t("Calculation sheet"),
    el(
      "div.actions",
      el("a.button.primary", { href, target: "_blank" }, t("Open")),
      el("a.button", { href, download: saveAs }, t("Download {format}", { format: "HTML" })),
    ),
  );
}
