import pytest

from punctum.kernel.base import spans_from
from punctum.kernel.conllu import token_lines
from punctum.kernel.json_lines import in_code_units, write_json_lines
from punctum.kernel.lines import write_lines

FITTING, BEYOND, NONE = spans_from([(0, 2, 0)]), spans_from([(0, 9, 0)]), spans_from([])


@pytest.mark.kernel
@pytest.mark.parametrize(
    "write",
    [
        lambda: write_lines("Go", FITTING, BEYOND),
        lambda: token_lines("Go", BEYOND, FITTING, False),
        lambda: in_code_units("Go", BEYOND, 1),
        lambda: list(write_json_lines(b"{", "Go", BEYOND, BEYOND, None, None, 0)),
        lambda: list(write_json_lines(b"{", "Go", FITTING, NONE, None, None, 0)),
        lambda: list(write_json_lines(b"{", "Go", FITTING, FITTING, FITTING, None, 0)),
    ],
)
def test_spans_that_do_not_fit_are_refused(write):
    with pytest.raises(ValueError, match="span"):
        write()
