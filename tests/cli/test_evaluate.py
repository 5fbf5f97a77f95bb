import pytest

GOLD = "Dr. Okafor came home.\nWe sat down.\n"


def test_scores_are_printed_with_the_errors(run, write):
    assert run(f"evaluate --method galus --errors {write('gold', GOLD)}").lines == [
        "gold, document 1, offset 3: extra boundary: Dr.‖ Okafor came home. We sat down…",
        "",
        "file  method  unit       gold  precision  recall     F1  periods wrong",
        "gold  galus   sentences     2      33.33   50.00  40.00         33.33%",
    ]


def test_several_files_get_a_total_for_each_method(run, write):
    records = run(f"evaluate --method galus --method weiss --format jsonl {write('gold', GOLD)} gold").records
    totals = {each["method"]: each["sentences"] for each in records if each["file"] == "total"}
    assert (totals["galus"]["right"], totals["galus"]["f1"], totals["weiss"]["f1"]) == (2, 0.4, 1)


@pytest.mark.parametrize("form", ["conllu", "jsonl"])
def test_the_commands_own_output_scores_full_marks(run, form):
    run(f"tokens --clitics --format {form} --output gold", "It rained. We didn't leave.")
    (record,) = run("evaluate --clitics --format jsonl gold").records
    assert (record["sentences"]["f1"], record["tokens"]["f1"], record["tokens"]["gold"]) == (1, 1, 8)


def test_bad_gold_is_named_and_the_rest_is_scored(run, write):
    result = run(f"evaluate {write('a.conllu', '1 x')} {write('blank', '')} gone {write('gold', GOLD)}")
    assert result.code == 1 and "100.00" in result.out
    assert [line.split(": ")[1] for line in result.err.splitlines()] == ["a.conllu, line 1", "blank", "gone"]
