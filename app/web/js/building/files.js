// The building's files: which holds the members, and which the forces.

import { t } from "../text/language.js";
import { button, el, fill } from "../ui/dom.js";
import { dropZone, fileButton } from "../ui/files.js";

const OF_FORCES = /force|case|load|combo|etabs|sap|応力|荷重/i;
const OF_MEMBERS = /member|schedule|section|部材|断面/i;

const holdsForces = ({ name }) => OF_FORCES.test(name) && !OF_MEMBERS.test(name);

export class BuildingFiles {
  members = null;
  cases = [];
  #list = el("ul.files");

  constructor(onChange) {
    this.onChange = onChange;
  }

  /** As part of a call. One file alone is a workbook, or JSON, that holds both. */
  body() {
    if (!this.cases.length) return { file: this.members };
    return { form: [["members", this.members], ...this.cases.map((each) => ["cases", each])] };
  }

  draw() {
    const hint = t("A member schedule and a force table, or one workbook with both");
    const take = (files) => this.#set(...this.#sorted(files));
    return [
      dropZone("building-files", t("Drop the files, or choose them"), hint, take, { many: true }),
      this.#drawList(),
    ];
  }

  /** By their names; failing that, a schedule comes first, and is the smaller of two. */
  #sorted(files) {
    const [likeliest] = files
      .filter((each) => !holdsForces(each))
      .sort((a, b) => OF_MEMBERS.test(b.name) - OF_MEMBERS.test(a.name) || a.size - b.size);
    const isSchedule =
      likeliest &&
      (files.length > 1 ||
        !this.members ||
        likeliest.name === this.members.name ||
        OF_MEMBERS.test(likeliest.name));
    if (!isSchedule) return [this.members, files];
    return [likeliest, files.length > 1 ? files.filter((each) => each !== likeliest) : this.cases];
  }

  #set(members, cases) {
    Object.assign(this, { members, cases });
    this.#drawList();
    this.onChange();
  }

  #drawList() {
    const { members, cases } = this;
    const slot = (id, title, files, take) =>
      el(
        "li",
        el("span.note", title),
        el("span", files.map((each) => each?.name).join(", ") || t("None")),
        fileButton(id, [t("Choose"), el("span.unseen", ` ${title}`)], take),
      );
    return fill(
      this.#list,
      (members || cases.length > 0) && [
        slot("building-members", t("Members"), [members], (file) => this.#set(file, cases)),
        slot("building-cases", t("Forces"), cases, (file) => this.#set(members, [file])),
        el(
          "li.actions",
          cases.length < 2 &&
            button(t("Swap"), () => this.#set(cases[0] ?? null, members ? [members] : []), {
              id: "building-swap",
            }),
          button(t("Clear"), () => this.#set(null, [])),
        ),
      ],
    );
  }
}
