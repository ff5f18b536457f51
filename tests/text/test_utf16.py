from hypothesis import given
from hypothesis import strategies as st

from spellgui.text.utf16 import Offsets, unit_length


@given(st.text("aé€😀𝒳", max_size=12))
def test_offsets_agree_with_the_encoder_both_ways(text):
    offsets = Offsets(text)
    for code_points in range(len(text) + 1):
        units = len(text[:code_points].encode("utf-16-le")) // 2
        assert offsets.to_units(code_points) == unit_length(text[:code_points]) == units
        assert offsets.to_code_points(units) == code_points
