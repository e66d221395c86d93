"""The steps of nbgrader's marking that the course adjusts."""

import os
from typing import Any
from unittest.mock import patch

from nbformat import NotebookNode
from nbgrader.nbgraderformat import SchemaTooNewError, SchemaTooOldError
from nbgrader.preprocessors import CheckCellMetadata, DeduplicateIds, Execute
from nbgrader.utils import is_grade

from .paper import MARKED_STUDENT


class ExecuteAsStudent(Execute):
    """Run a submission with the numbers of the student whose folder it is in."""

    def preprocess(
        self, nb: NotebookNode, resources: Any = None, km: Any = None
    ) -> Any:
        with patch.dict(os.environ, {MARKED_STUDENT: resources["nbgrader"]["student"]}):
            nb, resources = super().preprocess(nb, resources, km)
        # nbgrader fails a check that writes to stderr, as a harmless warning does.
        for cell in filter(is_grade, nb.cells):
            for output in cell.get("outputs", []):
                if output.get("name") == "stderr":
                    output.name = "stdout"
        return nb, resources


class AllowPastedCells(DeduplicateIds):
    """Let the last copy of a cell count, and run the others as ordinary cells."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> Any:
        nb, resources = super().preprocess(nb, resources)
        # nbgrader leaves their metadata empty, which its later steps refuse.
        for cell in nb.cells:
            if cell.metadata.get("nbgrader") == {}:
                del cell.metadata["nbgrader"]
        return nb, resources


class CheckSubmission(CheckCellMetadata):
    """Keep one notebook's bad metadata from ending the run for the whole class."""

    def preprocess(self, nb: NotebookNode, resources: Any) -> Any:
        try:
            return super().preprocess(nb, resources)
        except (SchemaTooNewError, SchemaTooOldError) as error:
            raise ValueError(
                f"A cell's nbgrader metadata is damaged: {error}"
            ) from None
