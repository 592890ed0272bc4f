// The chosen language and units. English text is its own key.

import { lasting } from "../storage.js";
// The service writes this module from its own catalogue, app/texts/ja.
import { JAPANESE } from "../../texts.js";

const wanted = lasting.get("language") ?? navigator.language;
export let language = String(wanted).startsWith("ja") ? "ja" : "en";
export let units = lasting.get("units") === "us" ? "us" : "si";

export function setLanguage(chosen) {
  language = chosen;
  lasting.set("language", chosen);
}

export function setUnits(chosen) {
  units = chosen;
  lasting.set("units", chosen);
}

/** The query that asks for a sheet, plot or table in these. Defaults are left out. */
export const wording = () => ({
  language: language === "en" ? null : language,
  units: units === "si" ? null : units,
});

/** A fixed text that came from the service, such as a method's title. */
export const named = (english) =>
  language === "ja" && Object.hasOwn(JAPANESE, english) ? JAPANESE[english] : english;

/** Always give it a literal, so that the tests can find every text that needs translating. */
export const t = (english, values = {}) =>
  named(english).replace(/\{(\w+)\}/g, (_, name) => values[name]);
