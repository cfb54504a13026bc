"""Vandana and Sharma: ramp demand, delayed decay and partial backlogging in a fixed cycle.

The modules ``printed``, ``defined`` and ``repaired`` hold the three readings, ``algorithm`` runs
Section 6, and ``recovery`` holds the data and formulas that reproduce Section 7.
"""

import sys

from ...audit import Paper
from . import recovery
from .claims import claims as _claims
from .errata import ERRATA, SET_ASIDE
from .mended import PROBLEM
from .parameters import EXAMPLES, Parameters
from .printed import TRANSCRIPT
from .results import RESULTS

__all__ = ["EXAMPLES", "PAPER", "RESULTS", "Parameters"]

# Readers' notebooks import the module under this name too.
recovered = sys.modules[f"{__name__}.recovered"] = recovery

PAPER = Paper(
    key="vandana_sharma",
    authors="Vandana and Sharma",
    title="A deterministic inventory model for non-instantaneous deteriorating items with "
    "ramp-type demand rate and shortages under permissible delay in payments",
    claims=_claims,
    errata=ERRATA,
    set_aside=SET_ASIDE,
    problem=PROBLEM,
    transcript=TRANSCRIPT,
)
