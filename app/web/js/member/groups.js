// The fields of each type of member.

import { calibrationChoices, catalogue, methodChoices } from "../api/catalogue.js";
import { named, t } from "../text/language.js";
import { bar, number, option, select, text } from "../ui/fields.js";
import { polygonFields } from "./coordinates.js";

const MOST_LAYERS = 10;

const optional = () => ({ blank: t("optional") });
const length = (path, label, symbol, more) => number(path, label, { symbol, ...more });
const concrete = () => number("fc_mpa", t("Concrete strength"), { symbol: "fc" });
const aggregate = () => length("aggregate_mm", t("Largest aggregate"), "", optional());
const axialLoad = (more) =>
  number("axial_load_kn", t("Axial load (compression +)"), { symbol: "N", ...more });
const strength = (group, more) =>
  number(`${group}.fy_mpa`, t("Yield strength"), { symbol: "fy", ...more });
const barArea = (group) =>
  number(`${group}.area_mm2`, t("Area of one bar"), { blank: t("nominal") });
const ratio = (group) => number(`${group}.ratio`, t("Ratio (0.002 is 0.2 %)"));
const crossLegs = (group) =>
  number(`${group}.cross_legs`, t("Legs across the load"), { blank: "2" });
const spaced = (group) => [
  bar(group),
  length(`${group}.spacing_mm`, t("Spacing"), "s"),
  number(`${group}.legs`, t("Legs"), { blank: "2" }),
  barArea(group),
];

function section(type, values) {
  const isPlain = type === "rectangular" && !values["_has.bars"];
  const cover = length("cover_mm", t("Clear cover"), "c", isPlain ? { blank: "0" } : {});
  const box = [
    length("width_mm", t("Width"), "b"),
    length("depth_mm", t("Depth (along the load)"), "D"),
    cover,
  ];
  const outline = {
    circular: [length("diameter_mm", t("Diameter"), "D"), cover],
    rectangular: box,
    encased: box,
    frame_beam: [
      length("width_mm", t("Web width"), "b"),
      length("depth_mm", t("Overall depth"), "D"),
      cover,
    ],
    beam: [
      length("width_mm", t("Width"), "b"),
      length("effective_depth_mm", t("Effective depth"), "d"),
      length("depth_mm", t("Overall depth"), "h", optional()),
    ],
  }[type];
  return { title: t("Section"), fields: [outline, concrete(), aggregate()] };
}

function mainBars(type) {
  const counts =
    type === "circular"
      ? number("bars.count", t("Number of bars"))
      : [
          number("bars.per_face", t("Per face, with corners")),
          number("bars.per_side", t("Per side, between corners"), { blank: "0" }),
        ];
  const fields = [counts, bar("bars"), barArea("bars"), strength("bars")];
  return { title: t("Main bars"), path: "bars", optional: type === "rectangular", fields };
}

function steel(type, values) {
  const tubes = { square_tube: t("Square tube"), circular_tube: t("Circular tube") };
  const shapes = { h_strong: t("H, strong axis"), h_weak: t("H, weak axis"), ...tubes };
  const filling = { "": t("choose"), true: t("Filled with concrete"), false: t("Hollow") };
  const tube = [
    length("steel.size_mm", t("Outer size")),
    length("steel.thickness_mm", t("Wall thickness"), "t"),
    strength("steel"),
    type === "encased" && select("steel.filled", t("Inside"), filling, { parse: JSON.parse }),
  ];
  const shapeH = [
    length("steel.depth_mm", t("Depth over the flanges"), "H"),
    length("steel.flange_width_mm", t("Flange width"), "B"),
    length("steel.web_thickness_mm", t("Web thickness"), "tw"),
    length("steel.flange_thickness_mm", t("Flange thickness"), "tf"),
    strength("steel"),
    number("steel.web_fy_mpa", t("Web yield strength"), { blank: t("the same") }),
  ];
  const shape = select("steel.shape", t("Shape"), type === "encased" ? shapes : tubes);
  return {
    title: t("Steel"),
    path: "steel",
    fields: [shape, values["steel.shape"] in tubes ? tube : shapeH],
  };
}

function columnGroups(type, values) {
  const hasCorners = type === "encased" || (type === "rectangular" && values["_has.bars"]);
  const hasBars = type !== "filled_tube";
  return [
    {
      title: t("Loading"),
      fields: [
        length("shear_span_mm", t("Shear span (M/V)"), "a", {
          hint: t("Half the clear height in double curvature"),
        }),
        axialLoad(),
      ],
    },
    (type === "encased" || type === "filled_tube") && steel(type, values),
    hasBars && mainBars(type),
    hasCorners && {
      title: t("Different corner bars"),
      path: "bars.corner",
      optional: true,
      fields: [bar("bars.corner"), barArea("bars.corner"), strength("bars.corner")],
    },
    hasBars && {
      title: t("Hoops"),
      path: "hoops",
      optional: true,
      fields: [
        spaced("hoops"),
        strength("hoops"),
        type === "circular" ? option("hoops.spiral", t("A continuous spiral")) : crossLegs("hoops"),
      ],
    },
    type === "rectangular" && {
      title: t("Inner spiral"),
      path: "inner_spiral",
      optional: true,
      fields: [
        bar("inner_spiral"),
        length("inner_spiral.spacing_mm", t("Pitch")),
        length("inner_spiral.core_diameter_mm", t("Spiral diameter")),
        barArea("inner_spiral"),
        strength("inner_spiral"),
      ],
    },
  ];
}

function beamLoad(values) {
  const kinds = { point: t("Point load"), uniform: t("Uniform load"), points: t("Several loads") };
  const procedures = { satomichi: t("Satomichi"), iguro: t("Iguro"), shirato: t("Shirato") };
  const count = values._loads ?? 1;
  const span = length("load.span_mm", t("Span"), "L");
  const point = (_, at) => [
    length(`load.points.${at}.position_mm`, t("Load {n}: from the left", { n: at + 1 })),
    number(`load.points.${at}.weight`, t("Load {n}: relative size", { n: at + 1 }), {
      blank: "1",
    }),
  ];
  const fields = {
    point: [
      length("load.shear_span_mm", t("Shear span"), "a"),
      length("load.plate_width_mm", t("Loading plate width"), "", optional()),
      length("load.support_width_mm", t("Bearing width"), "", optional()),
    ],
    uniform: [span, select("load.procedure", t("Procedure"), procedures)],
    points: [span, ...Array.from({ length: count }, point).flat()],
  }[values["load.type"]];
  const resize = (id, label, to) => ({ id, label, change: (held) => (held._loads = to) });
  const actions = values["load.type"] === "points" && [
    resize("add-load", t("Add a load"), count + 1),
    resize("remove-load", t("Remove the last"), Math.max(count - 1, 1)),
  ];
  return {
    title: t("Loading"),
    path: "load",
    fields: [select("load.type", t("Kind"), kinds), fields],
    actions,
  };
}

function beamGroups(values) {
  const area = (group) => number(`${group}.area_mm2`, t("Total area"));
  const ways = { bar: t("Bar and spacing"), ratio: t("Ratio") };
  return [
    beamLoad(values),
    {
      title: t("Tension steel"),
      path: "tension_steel",
      fields: [area("tension_steel"), strength("tension_steel", optional())],
    },
    {
      title: t("Compression steel"),
      path: "compression_steel",
      optional: true,
      fields: [
        area("compression_steel"),
        length("compression_steel.depth_mm", t("From the compression face")),
        strength("compression_steel"),
      ],
    },
    {
      title: t("Stirrups"),
      path: "stirrups",
      optional: true,
      fields: [
        select("_stirrups", t("Given as"), ways),
        values._stirrups === "ratio" ? ratio("stirrups") : spaced("stirrups"),
        strength("stirrups"),
      ],
    },
    {
      title: t("Horizontal web bars"),
      path: "web_bars",
      optional: true,
      fields: [ratio("web_bars"), strength("web_bars")],
    },
  ];
}

/** A group for each layer of one face. The last holds the buttons. */
function layers(face, values, titleOf, addLabel) {
  const count = values[`_${face}`] ?? 0;
  const resize = (id, label, to) => ({
    id: `${id}-${face}`,
    label,
    change: (held) => (held[`_${face}`] = to),
  });
  const actions = [
    count < MOST_LAYERS && resize("add", addLabel, count + 1),
    count > 0 && resize("remove", t("Remove this layer"), count - 1),
  ];
  const layer = (_, at) => {
    const path = `${face}.${at}`;
    const fields = [
      number(`${path}.count`, t("Number of bars")),
      bar(path),
      barArea(path),
      strength(path),
      length(`${path}.inset_mm`, t("From the face to its centre"), "", { blank: t("automatic") }),
    ];
    return { title: titleOf(at + 1), path, fields, actions: at === count - 1 && actions };
  };
  return count ? Array.from({ length: count }, layer) : [{ fields: [], actions }];
}

function frameBeamGroups(values) {
  const bendings = { sagging: t("Sagging"), hogging: t("Hogging") };
  return [
    {
      title: t("Loading"),
      fields: [
        select("options.bending", t("Bent in"), bendings),
        length("shear_span_mm", t("Shear span (M/V)"), "a", {
          hint: t("Half the clear span in double curvature"),
        }),
        axialLoad({ blank: "0" }),
      ],
    },
    {
      title: t("Slab as a flange"),
      path: "flange",
      optional: true,
      fields: [
        length("flange.width_mm", t("Whole effective width"), "B"),
        length("flange.thickness_mm", t("Slab thickness"), "t"),
      ],
    },
    ...layers("top_bars", values, (n) => t("Top bars, layer {n}", { n }), t("Add a top layer")),
    ...layers(
      "bottom_bars",
      values,
      (n) => t("Bottom bars, layer {n}", { n }),
      t("Add a bottom layer"),
    ),
    {
      title: t("Stirrups"),
      path: "stirrups",
      optional: true,
      fields: [spaced("stirrups"), strength("stirrups"), crossLegs("stirrups")],
    },
  ];
}

function demand(type, values) {
  const action = (name, label) => number(`demand.${name}`, label, optional());
  return {
    title: t("Demand to check"),
    path: "demand",
    optional: true,
    fields: [
      type === "beam"
        ? action("support_reaction_kn", t("Support reaction"))
        : action("shear_kn", t("Shear force")),
      values["load.type"] === "uniform" && action("uniform_load_kn_per_m", t("Uniform load")),
      action(
        "moment_knm",
        type === "frame_beam" ? t("Bending moment (hogging −)") : t("Bending moment"),
      ),
      number("demand.resistance_factor", t("Resistance factor"), { symbol: "φ" }),
    ],
    note: t("Most methods give a mean strength, so the factor has no default."),
  };
}

/** The choice of a flexure or a shear method; for one `type` of member, if given. */
export function methodField(quantity, type) {
  const gives = (method) => (method.quantity === "flexure") === (quantity === "flexure");
  const usual = catalogue.methods.find(
    (method) => gives(method) && method.default_for.includes(type),
  );
  return select(
    `options.${quantity}_method`,
    quantity === "flexure" ? t("Flexure method") : t("Shear method"),
    {
      "": usual ? t("Default: {name}", { name: named(usual.title) }) : t("Default"),
      ...methodChoices((method) => gives(method) && (!type || method.members.includes(type))),
    },
  );
}

export const circleFields = () => [
  select("options.substitution", t("Circle taken as"), {
    "": t("Default"),
    rectangle: t("Rectangle of equal depth"),
    square: t("Square of equal area"),
  }),
  select("options.hoop_ratio", t("Hoop ratio rule"), [
    ["", t("Default")],
    ...["pw1", "pw2", "pw3", "pw4", "pw5"].map((rule) => [rule, rule]),
  ]),
];

export const calibrationField = () =>
  select("calibration", t("Calibration used"), [["", t("Built in")], ...calibrationChoices()]);

function options(type) {
  return {
    title: t("Options"),
    path: "options",
    fields: [
      methodField("flexure", type),
      methodField("shear", type),
      type === "circular" && circleFields(),
      calibrationField(),
      number("options.displacement_ductility", t("Ductility"), {
        symbol: "μ",
        blank: "2",
        wide: true,
        hint: t("Displacement ductility, for methods whose shear strength degrades"),
      }),
      number("options.hinge_rotation", t("Hinge rotation"), {
        symbol: "Rp",
        blank: t("no hinge"),
        wide: true,
        hint: t("In radians, such as 0.02, for the AIJ and NewRC shear methods"),
      }),
    ],
  };
}

export function memberGroups(type, values) {
  const name = { fields: [text("id", t("Name"), optional())] };
  if (type === "polygon") {
    return [
      name,
      { title: t("Section"), fields: [polygonFields(), concrete(), aggregate()] },
      { title: t("Loading"), fields: [axialLoad({ blank: "0" })] },
    ];
  }
  const ownGroups = { beam: beamGroups, frame_beam: frameBeamGroups }[type];
  return [
    name,
    section(type, values),
    ...(ownGroups?.(values) ?? columnGroups(type, values)),
    demand(type, values),
    options(type),
  ];
}
