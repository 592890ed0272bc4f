"""What mechanics and published equations suggest before any test is seen.

A fit moves away from these only as far as its specimens demand.
"""

# The median of each coefficient, and the standard deviation of its logarithm. All stay
# positive, so no data can reverse a physical trend.
Priors = dict[str, tuple[float, float]]

COLUMNS: Priors = {
    "flexure": (1.0, 0.5),
    "circular": (1.0, 0.05),
    "shear": (1.0, 0.5),
    "hoops": (1.0, 0.3),
    # The AIJ guidelines' ν fc / 2.
    "crushing_mpa": (8.25, 0.2),
}
FIXED_IN_COLUMNS = {"axial": 1.0, "size_exponent": 0.125}

BEAMS: Priors = {
    # Muttoni and Fernández Ruiz's criterion: √fc / 3, and a crack that grows with strain × d.
    "uncracked_mpa": (1.8, 0.7),
    "crack_opening_per_mpa": (0.7, 0.5),
    # Niwa's deep-beam equation, near its middle.
    "strut_mpa": (10.0, 0.7),
    "span_exponent": (2.0, 0.3),
    # Together, a truss at about 35°.
    "stirrups": (0.7, 0.5),
    "truss": (0.6, 0.5),
    "flexure": (1.0, 0.1),
}
FIXED_IN_BEAMS = {
    "fc_exponent": 1 / 2,
    "steel_exponent": 1 / 3,
    "size_exponent": 1 / 8,
    "plate_exponent": 1 / 4,
    "span_factor": 1.0,
    "web_bars": 0.2,
    "crushing_mpa": 10.0,
    "softening_exponent": 0.0,
    "arch_overstrength": 0.0,
    "cage_overstrength": 0.0,
}

# The mean and standard deviation of each logistic coefficient. A scatter of 20 % in the margin
# gives a slope near −8; shear that follows yielding is less sharply set by it.
SHEAR: Priors = {"shear_intercept": (0.0, 3.0), "shear_margin": (-8.0, 2.0)}
FLEXURE_SHEAR: Priors = {
    "flexure_shear_intercept": (0.0, 3.0),
    "flexure_shear_margin": (-4.0, 1.5),
    "flexure_shear_spacing": (3.0, 4.0),
    "flexure_shear_span": (-1.0, 1.5),
}

# The traits of a member that set the width of its interval.
COLUMN_TRAITS = ("shear_governs",)
BEAM_TRAITS = ("shear_or_strut", "strut")
