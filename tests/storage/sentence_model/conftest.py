"""A tiny RoBERTa with random weights, published on a server of the test's own."""

from http.server import BaseHTTPRequestHandler, ThreadingHTTPServer
from threading import Event, Thread

import numpy as np
import pytest
from safetensors.numpy import save_file
from tokenizers import Tokenizer, models

from spellgui.engine.sentence.files import sha256_of
from spellgui.storage.sentence_model.download import PublishedFile, PublishedModel

WIDTH, INNER, VOCABULARY, LAYERS = 640, 64, 40, 2


@pytest.fixture(scope="session")
def tiny_weights():
    random = np.random.default_rng(0)
    shapes = {
        "roberta.embeddings.word_embeddings": (VOCABULARY, WIDTH),
        "roberta.embeddings.position_embeddings": (20, WIDTH),
        "roberta.embeddings.token_type_embeddings": (1, WIDTH),
        "roberta.embeddings.LayerNorm": (WIDTH,),
        "lm_head.dense": (WIDTH, WIDTH),
        "lm_head.layer_norm": (WIDTH,),
        "lm_head": (VOCABULARY,),
    }
    for layer in range(LAYERS):
        name = f"roberta.encoder.layer.{layer}"
        for part in "self.query", "self.key", "self.value", "output.dense":
            shapes[f"{name}.attention.{part}"] = WIDTH, WIDTH
        shapes[f"{name}.attention.output.LayerNorm"] = shapes[f"{name}.output.LayerNorm"] = (WIDTH,)
        shapes[f"{name}.intermediate.dense"] = INNER, WIDTH
        shapes[f"{name}.output.dense"] = WIDTH, INNER
    weights = {}
    for name, shape in shapes.items():
        weights[f"{name}.weight"] = random.normal(len(shape) == 1, 0.05, shape).astype(np.float32)
        weights[f"{name}.bias"] = random.normal(0, 0.1, shape[0]).astype(np.float32)
    return weights


@pytest.fixture(scope="session")
def published_files(tmp_path_factory, tiny_weights):
    folder = tmp_path_factory.mktemp("published")
    save_file(tiny_weights, folder / "model.safetensors")
    Tokenizer(models.WordLevel({"?": 0}, "?")).save(str(folder / "tokenizer.json"))
    return folder


@pytest.fixture(scope="session")
def published(published_files):
    paths = published_files / "tokenizer.json", published_files / "model.safetensors"
    files = (PublishedFile(path.name, path.stat().st_size, sha256_of(path)) for path in paths)
    return PublishedModel("tiny/roberta", "a" * 40, *files)


@pytest.fixture
def hub(published_files, monkeypatch):
    """Its `fault` spoils the weights: missing, cut, altered, stalled, busy or cut once."""
    is_over = Event()

    class Handler(BaseHTTPRequestHandler):
        def do_GET(self):
            server.asked.append(self.path)
            server.headers.append(self.headers)
            name = self.path.rpartition("/")[2]
            data = (published_files / name).read_bytes()
            fault = server.fault if name == "model.safetensors" else None
            if fault in ("missing", "busy"):
                server.fault = None if fault == "busy" else fault
                self.send_error(404 if fault == "missing" else 503)
                return
            start = int(self.headers.get("Range", "bytes=0-")[6:-1])
            data = data[start:]
            self.send_response(206 if start else 200)
            self.send_header("ETag", sha256_of(published_files / name))
            self.send_header("X-Repo-Commit", "a" * 40)
            self.send_header("Content-Length", str(len(data)))
            self.end_headers()
            if self.command == "HEAD":
                return
            if fault == "cut once":
                server.fault = None
                self.wfile.write(data[: len(data) // 2])
            elif fault == "stalled":
                server.has_stalled.set()
                is_over.wait()
            else:
                data = {"cut": data[:999], "altered": data[::-1]}.get(fault, data)
                for at in range(0, len(data), 1 << 20):
                    self.wfile.write(data[at : at + (1 << 20)])
                    is_over.wait(server.delay)

        do_HEAD = do_GET

        def log_message(self, *_):
            pass

    with ThreadingHTTPServer(("127.0.0.1", 0), Handler) as server:
        server.fault, server.asked, server.has_stalled = None, [], Event()
        server.headers, server.delay = [], 0
        server.handle_error = lambda *_: None  # A client that cancels breaks the pipe.
        monkeypatch.setenv("HF_ENDPOINT", f"http://127.0.0.1:{server.server_port}")
        monkeypatch.setattr("time.sleep", lambda _: None)  # between the library's attempts
        monkeypatch.setenv("no_proxy", "127.0.0.1")
        Thread(target=server.serve_forever, args=(0.01,)).start()
        yield server
        is_over.set()
        server.shutdown()
