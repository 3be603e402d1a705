"""What a run replaces in its output folder, and what it leaves."""

from quakespan.studies.output.folder import publish_files, publish_study_files


def test_files_of_an_earlier_run_go_unless_they_are_the_users(tmp_path):
    stage, folder = tmp_path / "stage", tmp_path / "fragility"
    stage.mkdir()
    for name in ("runs.csv", "curves.csv"):
        (stage / name).write_text("ours")
    publish_files(stage, folder, remove_stale=True)
    stage.rmdir()
    (folder / "curves.csv").write_text("edited")
    (folder / "notes.txt").write_text("theirs")
    publish_files(stage, folder, remove_stale=True)
    assert {path.name for path in folder.glob("[!.]*")} == {"curves.csv", "notes.txt"}


def test_a_later_run_removes_a_studys_files_but_not_decks_written_beside_them(tmp_path):
    stage, folder = tmp_path / "stage", tmp_path / "results"
    folder.mkdir()
    for name in ("study", "my-decks"):
        (stage / name).mkdir(parents=True)
        (stage / name / "file.txt").write_text("ours")
    publish_study_files(stage, folder, "study")
    publish_files(stage / "my-decks", folder / "my-decks", remove_stale=False)
    assert {path.parent.name for path in folder.glob("*/file.txt")} == {"study", "my-decks"}

    publish_study_files(tmp_path / "empty stage", folder, None)
    assert {path.parent.name for path in folder.glob("*/file.txt")} == {"my-decks"}
