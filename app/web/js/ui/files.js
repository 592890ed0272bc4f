// Files in and out.

import { send, TABLE_TYPES, worded } from "../api/client.js";
import { ownError, Problem } from "../api/problem.js";
import { t } from "../text/language.js";
import { el } from "./dom.js";
import { select, text } from "./fields.js";
import { actionButton, reporting } from "./notices.js";

export const fileName = (stem, extension) =>
  `${stem.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_").slice(0, 80)}.${extension}`;

export const stemOfFile = ({ name }) => name.replace(/\.[^.]*$/, "");

export function save(blob, name) {
  const href = URL.createObjectURL(blob);
  el("a", { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}

export const saveJson = (data, stem) =>
  save(new Blob([`${JSON.stringify(data, null, 2)}\n`]), fileName(stem, "json"));

/** UTF-8, or the UTF-16 that Windows tools write. */
export async function readJson(file) {
  const bytes = new Uint8Array(await file.arrayBuffer());
  const encoding = { 0xff: "utf-16le", 0xfe: "utf-16be" }[bytes[0]] ?? "utf-8";
  try {
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch {
    throw new Problem([ownError(t("The file cannot be read."))]);
  }
}

export const download = async (call) => save(await send(call), call.saveAs);

/** A button for each table format, which saves what `call()` answers. */
export const tableDownloads = (call, stem) =>
  Object.entries(TABLE_TYPES).map(([format, accept]) =>
    actionButton(t("Download {format}", { format }), () =>
      download({ ...call(), accept, saveAs: fileName(stem, format) }),
    ),
  );

/** The same for results, which come in the chosen language and units. */
export const resultDownloads = (call, stem) => tableDownloads(() => worded(call), stem);

/** Copies each file, so that a download matches what is shown even if the original is edited. */
function take(files, onFile, { many = false } = {}) {
  const refuse = (message) => {
    throw new Problem([ownError(message)]);
  };
  reporting(t("File"), async () => {
    if (files.length > 1 && !many) refuse(t("Give one file at a time."));
    const copy = async (file) => new File([await file.arrayBuffer()], file.name);
    const copies = await Promise.all(files.map(copy)).catch(() =>
      refuse(t("The file cannot be read.")),
    );
    if (copies.length) await onFile(many ? copies : copies[0]);
  });
}

function fileInput(id, onFile, options) {
  const chosen = ({ target }) => {
    const files = [...target.files];
    // So that choosing the same file again, once edited, counts as a change.
    target.value = "";
    take(files, onFile, options);
  };
  return el("input.unseen", { id, type: "file", multiple: options?.many, onchange: chosen });
}

export const fileButton = (id, label, onFile) => el("label.button", label, fileInput(id, onFile));

/** With the option `many`, `onFile` gets a list. */
export function dropZone(id, title, hint, onFile, options) {
  const zone = el(
    "label.drop",
    el("strong", title),
    el("span.note", hint),
    fileInput(id, onFile, options),
  );
  zone.addEventListener("file", (event) => take(event.detail, onFile, options));
  return zone;
}

/** A file dropped anywhere goes to its card's drop zone, or else the view's first, and never replaces the page. */
export function acceptDrops() {
  const watch = (type, handle) =>
    window.addEventListener(type, (event) => {
      if (!event.dataTransfer?.types.includes("Files")) return;
      event.preventDefault();
      const nearest = event.target.closest?.(".card")?.querySelector(".drop");
      const zone = document.querySelector("dialog[open]")
        ? null
        : (nearest ?? document.querySelector(".drop"));
      for (const each of document.querySelectorAll(".drop.over")) each.classList.remove("over");
      if (!zone) event.dataTransfer.dropEffect = "none";
      zone?.classList.toggle("over", type === "dragover");
      handle?.(zone, event.dataTransfer.files);
    });
  watch("dragover");
  watch("dragleave");
  watch("drop", (zone, files) =>
    zone?.dispatchEvent(new CustomEvent("file", { detail: [...files] })),
  );
}

/** What `readingFields` hold, with a ColumnMapping's choices. */
export function tableQuery({ ignore_columns: typed, ...reading }, mapping) {
  const { map_columns, ignore_columns } = mapping.query();
  return { ...reading, map_columns, ignore_columns: [typed ?? [], ignore_columns].flat() };
}

/** The query parameters by which the service reads a table. */
export const readingFields = () => [
  text("sheet", t("Sheet"), { blank: t("automatic") }),
  select("decimal", t("Decimal mark"), { "": t("automatic"), point: "1.5", comma: "1,5" }),
  text("encoding", t("Encoding"), { blank: t("automatic") }),
  text("ignore_columns", t("Ignore columns"), { blank: t("headers, parted by commas") }),
];
