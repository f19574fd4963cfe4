"""The controllers of MinMaxGD's example programs. Each expected series is what that program prints."""

import dioid
import pytest
from dioid import Matrix, Series, gd


def matrix(rows, columns, *entries):
    """From (row, column, tokens, time)."""
    return Matrix.from_entries((rows, columns), [(i, j, gd(*term)) for i, j, *term in entries])


def stars(*rows):
    """Each entry is a monomial and a period, as (g, d, g, d), or None."""
    return Matrix([[each and gd(*each[:2]) * gd(*each[2:]).star() for each in row] for row in rows])


def test_the_observer_based_controller_of_hardouin_shang_maia_and_cottenceau():
    a = Matrix([["g1.d2", None, "g2"], [None, "g1.d3", None], ["d1", "d6", "g1.d4"]])
    b, c = Matrix.identity(3)[:, :2], Matrix.identity(3)[[2, 1], :]
    found = dioid.controller(a, b, c, "observer-based")
    assert found.observer == stars(
        [(2, 0, 1, 4), (2, 6, 1, 4)], [None, (0, 0, 1, 3)], [(0, 0, 1, 4), (0, 6, 1, 4)]
    )
    assert found.state_feedback == stars(
        [(0, 0, 1, 4), (0, 5, 1, 4), (1, 3, 1, 4)], [None, (0, 0, 1, 3), None]
    )
    assert found.graph.transfer() == stars([(0, 1, 1, 4), (0, 6, 1, 4)], [None, (0, 0, 1, 3)])
    with pytest.warns(dioid.DioidWarning, match="in the graph, the feedback from y1 .* g0.d0"):
        found = dioid.controller(a, b, c, "precompensated-feedback")
    assert found.feedback == stars([(1, 3, 1, 4), (0, 5, 1, 4)], [None, (0, 0, 1, 3)])


def test_the_precompensator_and_the_inputs_of_hardouin_s_lecture_notes():
    places = [(0, 1, 2, 2), (1, 0, 0, 6), (2, 3, 2, 1), (3, 2, 0, 1), (4, 1, 0, 2), (4, 3, 0, 1)]
    a = matrix(6, 6, *places, (4, 5, 2, 2), (5, 4, 0, 5))
    b, c = matrix(6, 2, (0, 0, 0, 3), (2, 1, 0, 5)), matrix(1, 6, (0, 5, 0, 1))
    assert dioid.controller(a, b, c, "precompensator").precompensator == stars(
        [(0, 0, 2, 8), None], [(0, 4, 2, 8), (0, 0, 2, 7)]
    )
    inputs = Matrix("g2.d25+g4.d29+g5.d+inf").left_residual(c @ a.solve(b))
    assert inputs == Matrix([["g2.d4+g3.d8+g4.d12+g5.d+inf"], ["g2.d9+g3.d12+g4.d16+g5.d+inf"]])


def test_the_feedback_onto_the_state_of_cottenceau_hardouin_boimond_and_ferrier():
    a = Matrix([["g1.d2", None, None], [None, "g1.d3", None], ["g1.d3", "d8", "g1.d2"]])
    seen = Matrix([[None, None, "d2"]]) @ a.star()
    reference = Series("[g1.d3]*") * seen[:, :2]
    gain = (reference.left_residual(seen) / seen[:, :2]).causal_part()
    assert gain == stars([(1, 1, 1, 3)], [(4, 2, 1, 3)], [(1, 1, 1, 3)])
    plant = dioid.EventGraph.from_matrices(a, Matrix.identity(3), Matrix([[None, None, "d2"]]))
    assert plant.close_loop(gain).graph.transfer()[:, :2] == stars([(1, 5, 1, 3), (0, 10, 1, 3)])


def test_the_backward_optimal_control():
    plant = dioid.EventGraph.from_matrices(Matrix("g3.d15"), Matrix("d15"), Matrix("e"))
    plan = plant.just_in_time([20, 20, 20, 22, 22, 32])
    assert Series.from_dates(plan["u0"]) == Series("g0.d-8+g2.d2+g3.d7+g5.d17+g6.d+inf")


def test_the_just_in_time_inputs_of_the_example_on_partial_synchronization():
    a = Matrix([[None, "g2.d1", None], ["d3", None, "g1.d2"], [None, "d4", None]])
    plant = dioid.EventGraph.from_matrices(a, Matrix.identity(3)[:, :2], Matrix.identity(3)[2, :])
    plan = plant.just_in_time([14, 23, 23, 29])
    assert (plan["u0"], plan["u1"]) == ([4, 10, 16, 22], [7, 13, 19, 25])
