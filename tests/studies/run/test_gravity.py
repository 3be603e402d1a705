"""The column sections that a run stores."""

import pytest

import quakespan
from quakespan.archive.reader import Archive
from quakespan.archive.writer import Writer
from quakespan.structure.dead_load import DeadLoadState
from quakespan.structure.layout import lay_out
from quakespan.studies.run.gravity import section_analyses

from tests.support.helpers import CASES


@pytest.mark.parametrize(("loads", "further"), [((3e6, 3e6, 3e6), {}), ((3e6, 4e6, 3e6), {2: 4e6})])
def test_each_kind_of_column_in_a_bent_is_stored_once(tmp_path, loads, further):
    bridge = quakespan.load(CASES / "two-span-three-column.yaml")
    (bent,) = bridge.bents
    on_columns = {column.name: load for column, load in zip(lay_out(bridge).columns, loads, strict=True)}
    analyses = list(section_analyses(DeadLoadState(bridge, on_columns, {})))
    writer = Writer(tmp_path / "a.h5")
    for analysis in analyses:
        writer.write(analysis.group, analysis.result)
    writer.flush()

    archive, own = Archive(writer.path), f"sections/{bent.name}"
    expected = {own: loads[0]} | {f"{own}/columns/{n}/{bent.columns.section}": load for n, load in further.items()}
    assert {each.group: archive.read(each.group).attributes["axial_load"] for each in analyses} == expected
