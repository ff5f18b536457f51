"""Fetches the published files of the sentence model. Nothing else in spellgui uses the network."""

import os
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from threading import Thread

from spellgui.errors import ModelError

_SECONDS_TO_LET_GO = 2
_HEARTBEAT = 0.1  # seconds


@dataclass(frozen=True)
class PublishedFile:
    name: str
    size: int
    sha256: str


@dataclass(frozen=True)
class PublishedModel:
    repository: str
    revision: str
    tokenizer: PublishedFile
    weights: PublishedFile

    @property
    def files(self) -> tuple[PublishedFile, PublishedFile]:
        return self.tokenizer, self.weights

    @property
    def size(self) -> int:
        return sum(file.size for file in self.files)


ROBERTA = PublishedModel(
    "FacebookAI/roberta-base",
    "e2da8e2f811d1448a5b465c236feacd80ffbac7b",
    PublishedFile(
        "tokenizer.json",
        1_355_863,
        "847bbeab6174d66a88898f729d52fa8d355fafe1bea101cf960dd404581df70e",
    ),
    PublishedFile(
        "model.safetensors",
        498_818_054,
        "5bde1d28afb363d0103324efeb5afc8b2b397fe5e04beabb9b1ef355255ade81",
    ),
)


def download(model: PublishedModel, folder: Path, progress: Callable[[float], None]) -> None:
    """`progress` is called several times a second, even while the server is silent.

    What it raises ends the download.
    """
    # These take a third of a second to import, and the window imports this module.
    from huggingface_hub import constants, hf_hub_download, logging
    from huggingface_hub.utils.tqdm import tqdm

    # Xet would bring a second network stack, with a cache and logs of its own.
    constants.HF_HUB_DISABLE_TELEMETRY = constants.HF_HUB_DISABLE_XET = True
    constants.DOWNLOAD_CHUNK_SIZE = 1 << 18  # the step of progress, and what a retry loses
    logging.set_verbosity_error()  # type: ignore[no-untyped-call]
    hub = os.environ.get("HF_ENDPOINT", "").rstrip("/") or constants.ENDPOINT
    errors, received, is_over = list[Exception](), 0.0, False

    class Meter(tqdm):
        def __init__(self, **_: object) -> None:
            super().__init__(disable=True)  # type: ignore[no-untyped-call]

        def update(self, n: float | None = 1) -> None:
            nonlocal received
            if is_over:
                raise InterruptedError
            received += n or 0

    def fetch() -> None:
        try:
            for file in model.files:
                hf_hub_download(
                    model.repository,
                    file.name,
                    revision=model.revision,
                    endpoint=hub,
                    token=False,
                    local_dir=folder,
                    cache_dir=folder,
                    tqdm_class=Meter,
                )
        except Exception as error:  # the library passes on those of its HTTP client
            errors.append(error)

    progress(0)  # after a cancel during the import, the thread would make the folder again
    thread = Thread(target=fetch, daemon=True)
    thread.start()
    try:
        while thread.is_alive():
            progress(received / model.size)
            thread.join(_HEARTBEAT)
    finally:
        is_over = True
        thread.join(_SECONDS_TO_LET_GO)  # Windows cannot remove the file while it is open.
    for error in errors:
        cause = str(error.__cause__ or error).strip().partition("\n")[0].rstrip(".")
        raise ModelError(f"The sentence model cannot be downloaded from {hub}: {cause}.") from error
