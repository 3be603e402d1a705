"""YAML's numbers stay numbers, except where they are names."""

from quakespan.inputs.yaml_values import parse_yaml


def test_a_material_key_holds_a_name_in_a_section_and_a_number_in_sampling():
    values, _ = parse_yaml(
        "sections: {sampling: {steel: 1.10}}\nfragility: {sampling: {steel: 0.1, soil: 0}}", "b.yaml"
    )
    assert values["sections"]["sampling"] == {"steel": "1.10"}
    assert values["fragility"]["sampling"] == {"steel": 0.1, "soil": 0}
