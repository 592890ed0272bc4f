// Choosing a dataset and some of its specimens, for browsing and for calibrations.

import { catalogue } from "../api/catalogue.js";
import { t } from "../text/language.js";
import { failureModes, memberTypes, variables } from "../text/terms.js";
import { anyOf, number, select, text } from "../ui/fields.js";

export const datasetField = () =>
  select(
    "dataset",
    t("Dataset"),
    catalogue.datasets.map(({ name, specimen_count }) => [name, `${name} (${specimen_count})`]),
  );

export function whereGroups(values) {
  const isLimited = ([name]) => values[`_has.where.${name}`];
  const all = Object.entries(variables());
  const asList = (field) => ({
    ...field,
    read(typed) {
      const { value } = field.read(typed);
      return { value: value && [value] };
    },
  });
  const range = ([name, title]) => ({
    title,
    path: `where.${name}`,
    optional: true,
    fields: [
      number(`where.${name}.min`, t("At least"), { quantity: name, blank: "" }),
      number(`where.${name}.max`, t("At most"), { quantity: name, blank: "" }),
    ],
    note: name.endsWith("_ratio") && t("Ratios are fractions, not percentages."),
  });
  const unlimited = [["", t("choose")], ...all.filter((each) => !isLimited(each))];
  const add = { id: "add-range", label: t("Add the range"), change: addRange };
  return [
    {
      title: t("Filter"),
      path: "where",
      fields: [
        asList(select("where.type", t("Member type"), { "": t("All"), ...memberTypes() })),
        anyOf("where.failure_mode", t("Failure mode"), {
          ...failureModes(),
          unreported: t("Not reported"),
        }),
        asList(text("where.programme", t("Test programme"), { blank: t("All") })),
        asList(text("where.id", t("Specimen"), { blank: t("All") })),
        select("_range", t("Range of"), unlimited),
      ],
      actions: [add],
    },
    ...all.filter(isLimited).map(range),
  ];
}

function addRange(values) {
  if (values._range) values[`_has.where.${values._range}`] = true;
  values._range = "";
}

/** A `where` as query parameters. */
export const whereQuery = (where = {}) =>
  Object.fromEntries(
    Object.entries(where).flatMap(([name, value]) =>
      Array.isArray(value)
        ? [[name, value]]
        : Object.entries(value).map(([end, limit]) => [`${name}.${end}`, limit]),
    ),
  );
