"""These tests import the real libraries, so a missing one is an error. None of them may use the network."""

import os

import pytest

from punctum.model.file import pack_sections

os.environ.update(
    HF_HUB_OFFLINE="1",
    HF_DATASETS_OFFLINE="1",
    HF_HUB_DISABLE_TELEMETRY="1",
    HF_DATASETS_DISABLE_PROGRESS_BARS="1",
    LANGSMITH_TRACING="false",
    LANGCHAIN_TRACING_V2="false",
    OTEL_SDK_DISABLED="true",
)


@pytest.fixture
def made_elsewhere(tmp_path, monkeypatch):
    """Call a class with options that cannot be read twice, by which "zorb." and "blick." end no sentence."""

    def make(host_class):
        (tmp_path / "mine.model").write_bytes(pack_sections({"abbreviations": b"[firm]\nzorb.\n"}))
        with monkeypatch.context() as patch:
            patch.chdir(tmp_path)
            return host_class(model="mine.model", abbreviations=iter(["blick."]))

    return make
