"""Newmark's average-acceleration method for one mass on the spring, compiled."""

from typing import NamedTuple

from ..mechanics.compiler import kernel
from .kernels import Array, State, aim, is_aimed, move, slide, stored_energy


class System(NamedTuple):
    """In kN, mm and s."""

    mass: float
    damping: float
    geometric_stiffness: float
    """Axial load over height: what P-delta takes from the spring's stiffness."""
    lowest: float
    """The displacements at which it has collapsed."""
    highest: float


class Motion(NamedTuple):
    """The end of a run, and its extremes and energies over every substep."""

    spring: State
    velocity: float
    samples: int
    """How many samples have an answer: fewer than the record's after a collapse."""
    time: float
    lowest: float
    highest: float
    largest_force: float
    input_energy: float
    largest_input_energy: float
    damping_energy: float
    stored_energy: float


@kernel
def integrate(
    skeleton: Array,
    rules: Array,
    branches: Array,
    system: System,
    state: State,
    velocity: float,
    load: Array,
    time_step: float,
    substeps: int,
    displacement: Array,
    force: Array,
) -> Motion:
    """Fill in `displacement` and `force` under `load`, which is linear between its samples.

    Equilibrium is found by Newton's method, with each iteration stopped at the spring's next
    event. The spring is linear between events, so this ends at the exact root, and at the nearest
    one where a steep falling branch allows several.
    """
    mass, damping, geometric = system.mass, system.damping, system.geometric_stiffness
    step = time_step / substeps
    rate = 2 / step
    dynamic = (mass * rate + damping) * rate - geometric
    momentum = 2 * mass * rate
    lowest = highest = state.displacement
    largest_force = input_energy = largest_input = damping_energy = 0.0
    displacement[0], force[0] = state.displacement, state.force
    samples, steps, stands = 1, 0, True

    while samples < len(load) and stands:
        load_step = (load[samples] - load[samples - 1]) / substeps
        for substep in range(substeps):
            # The equation of motion, summed over both ends of the step.
            start, mean_load = state.displacement, load[samples - 1] + (substep + 0.5) * load_step
            unbalanced = (2 * mean_load + momentum * velocity) + 2 * geometric * start
            unbalanced -= 2 * state.force
            way = 1.0 if unbalanced > 0 else -1.0
            # Nearly every step stays on the spring's present line, and one iteration is exact.
            tangent = dynamic + state.line.slope
            to = start + unbalanced * (1 / tangent)
            if tangent > 0 and (to - start) * (state.line.end - to) > 0:
                state, unbalanced = slide(state, to, state.depth), 0.0
            while way * unbalanced > 0:
                if not is_aimed(state, way):
                    state = aim(skeleton, rules, branches, state, way)
                before, tangent = state, dynamic + state.line.slope
                to = state.displacement + unbalanced * (1 / tangent)
                state = move(state, to if tangent > 0 else state.line.end, way)
                if state.displacement != state.line.end:
                    break
                unbalanced -= tangent * (state.displacement - before.displacement)

            moved = state.displacement - start
            velocity = rate * moved - velocity
            input_energy += mean_load * moved
            damping_energy += moved * moved
            largest_input = max(largest_input, input_energy)
            largest_force = max(largest_force, abs(state.force))
            lowest, highest = min(lowest, state.displacement), max(highest, state.displacement)
            steps += 1
            stands = system.lowest < state.displacement < system.highest
            if not stands:
                break
        if stands:
            displacement[samples], force[samples] = state.displacement, state.force
            samples += 1

    return Motion(
        state,
        velocity,
        samples,
        steps * step,
        lowest,
        highest,
        largest_force,
        input_energy,
        largest_input,
        damping_energy * damping / step,
        stored_energy(skeleton, rules, state),
    )
