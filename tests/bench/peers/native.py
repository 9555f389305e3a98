"""native.py SOLVER FILE: prints the solver's value and its own time for each conic program."""

import functools
import json
import resource
import statistics
import sys

import clarabel
import ecos
import numpy as np
from scipy import sparse

MAX_CPU_SECONDS = 60
MAX_BYTES = 4 << 30
RUNS = 3
# A program is not solved again once it has taken this long.
REPEAT_SECONDS = 5


def solve_clarabel(A, b, c, shape, patient=False):
    settings = clarabel.DefaultSettings()
    settings.verbose = False
    settings.max_threads = 1
    if patient:
        # By default it gives up on the short steps that many products need at first.
        settings.min_switch_step_length = 1e-4
        settings.min_terminate_step_length = 1e-6
    kinds = [clarabel.ZeroConeT(shape["zero"]), clarabel.NonnegativeConeT(shape["linear"])]
    kinds += [clarabel.SecondOrderConeT(size) for size in shape["norms"]]
    kinds += [clarabel.ExponentialConeT()] * shape["cones"]
    no_quadratic = sparse.csc_matrix((len(c), len(c)))
    solution = clarabel.DefaultSolver(no_quadratic, c, A, b, kinds, settings).solve()
    return solution.obj_val, solution.solve_time


def solve_ecos(A, b, c, shape):
    """Takes linear rows and exponential cones only."""
    linear, cones = shape["linear"], shape["cones"]
    # ECOS takes the last two rows of an exponential cone the other way round.
    cone_rows = (linear + 3 * np.arange(cones)[:, None] + [0, 2, 1]).ravel()
    order = np.concatenate([np.arange(linear), cone_rows])
    dims = {"l": linear, "q": [], "e": cones}
    info = ecos.solve(c, A[order].tocsc(), b[order], dims, verbose=False, max_iters=500)["info"]
    return info["pcost"], info["timing"]["runtime"]


def measure(solve, program):
    A, b, c = program["A"], np.array(program["b"], float), np.array(program["c"], float)
    matrix = sparse.csc_matrix((A["values"], A["rows"], A["starts"]), (len(b), len(c)), float)
    times = []
    while len(times) < RUNS and sum(times) < REPEAT_SECONDS:
        value, seconds = solve(matrix, b, c, program)
        times.append(seconds)
    value *= program["scale"]
    return {"value": value if np.isfinite(value) else None, "ms": 1000 * statistics.median(times)}


resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
resource.setrlimit(resource.RLIMIT_CPU, (MAX_CPU_SECONDS, MAX_CPU_SECONDS))
if sys.platform == "linux":
    resource.setrlimit(resource.RLIMIT_AS, (MAX_BYTES, MAX_BYTES))

solver = {
    "Clarabel": solve_clarabel,
    "patient Clarabel": functools.partial(solve_clarabel, patient=True),
    "ECOS": solve_ecos,
}[sys.argv[1]]
with open(sys.argv[2]) as file:
    print(json.dumps([measure(solver, program) for program in json.load(file)]))
