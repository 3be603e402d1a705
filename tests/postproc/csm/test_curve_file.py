import json

import numpy as np
import pytest

import quakespan
from quakespan.postproc.csm.curve_file import read_curve

from benchmarks.records import peer_record
from tests.support.helpers import IN, KIP, command

SPECTRUM = ("--as", "0.45", "--sds", "1.1", "--sd1", "0.65")
PLAIN = "displacement (m),base shear (kN)\n0,0\n0.039745,1250\n0.31796,1687.5\n"


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "Pushover, run 3;\nDisplacement [mm];Base Shear [kN]\n0;0\n39,745;1250\n39,745;1250\n317,96;1.687,5\n;\n",
        "disp_m\tforce_kN\n0\t0\n-0.039745\t-1250\n-0.31796\t-1687.5\n",
        "Step,Base Force,Displacement\nUnitless,KN,m\n0,0,0.002\n1,-1250,0.041745\n2,-1687.5,0.31996\n",
        'Displacement (cm),Shear (MN),Note\n3.9745,1.25,yield\n31.796,1.6875,"end, of push"\n',
        'displacement (m),base shear (N)\n0,0\n0.039745,"1,250,000"\n0.31796,"1,687,500"\n',
        f"Displacement (in) Shear (kip)\n0 0\n{0.039745 / IN} {1250e3 / KIP}\n{0.31796 / IN} {1687.5e3 / KIP}\n",
    ],
)
def test_curves_as_spreadsheets_export_them(tmp_path, text):
    (tmp_path / "c.csv").write_text(text, encoding="utf-8-sig")
    expected = np.array([[0, 0.039745, 0.31796], [0, 1250e3, 1687.5e3]])
    assert np.array(read_curve(tmp_path / "c.csv")) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "complaint"),
    [
        ("displacement,base shear\n0,0\n1,1\n", "c.csv:1: no column's header gives the unit"),
        (PLAIN + "0.1,200\n", "c.csv:5: this is not a pushover curve: the displacement turns back"),
        (PLAIN.replace("0,0", "0,400"), "base shear before it has moved"),
        (PLAIN.replace("1250", "#N/A"), "c.csv:3: '#N/A' is not a number"),
        (PLAIN.replace("0,0", "0.01,x"), "c.csv:2: 'x' is not a number"),
        ("d (m),V (kN)\n0,0\n1,0\n", "never changes"),
        ("d (m);V (kN)\n0;0\n1;1,250\n", "ambiguous"),
        ("top (m),mid (m),V (kN)\n0,0,0\n1,1,1\n", "several columns"),
    ],
)
def test_what_is_no_pushover_curve_says_why(tmp_path, text, complaint):
    (tmp_path / "c.csv").write_text(text)
    with pytest.raises(quakespan.InputError, match=complaint):
        read_curve(tmp_path / "c.csv")


def test_the_command_converts_both_ways_and_draws(tmp_path):
    """The first worked case, on a structure that moves 1.3 times as far and has a fifth of its mass elsewhere."""
    (tmp_path / "c.csv").write_text(f"d (m),V (kN)\n0,0\n{1.3 * 0.039745},1250\n{1.3 * 0.31796},1687.5\n")
    modal = ("--weight", "6250 kN", "--participation", "1.3", "--mass-ratio", "0.8")
    extras = ("--figure", tmp_path / "f.png", "--record", peer_record("CLS000"), "--json")
    methods = json.loads(command("csm", tmp_path / "c.csv", *modal, *SPECTRUM, *extras).stdout)["methods"]
    assert (methods["fema440"]["displacement"], methods["fema440"]["status"]) == (
        pytest.approx(1.3 * 0.1461, 1e-3),
        "ok",
    )
    assert len(methods) == 17
    assert (tmp_path / "f.png").read_bytes().startswith(b"\x89PNG")


def test_the_table_and_a_weight_in_the_wrong_unit(tmp_path):
    (tmp_path / "c.csv").write_text(PLAIN)
    assert "146.1 mm" in command("csm", tmp_path / "c.csv", "--weight", "5000 kN", *SPECTRUM).stdout
    done = command("csm", tmp_path / "c.csv", "--weight", "5 N", *SPECTRUM)
    assert done.returncode == 2 and "check the units" in done.stderr
    done = command("csm", tmp_path / "c.csv", "--weight", "5000 kN", "--first-yield", "5 m", *SPECTRUM)
    assert done.returncode == 2 and "past the curve's end" in done.stderr
