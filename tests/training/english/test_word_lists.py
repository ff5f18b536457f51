import gzip

from spellgui.training.english.sources.word_lists import read_dictionary


def test_a_trie_with_escapes_and_shared_endings(tmp_path):
    path = tmp_path / "words.trie.gz"
    steps = "\\!\nx$2\nb\nat\\'s$2$3\nc#2;<"
    path.write_bytes(gzip.compress(f"TrieXv3\nbase=32\n__DATA__\n{steps}\n".encode()))
    assert read_dictionary(path) == {"bat", "bat's", "cat", "cat's"}


def test_a_list_loses_comments_and_marked_entries(tmp_path):
    path = tmp_path / "words.txt"
    path.write_text("# keep-case\n\nAbbé\n!forbidden\npart+\nAbu Dhabi\n", "utf-8")
    assert read_dictionary(path) == {"Abbé", "Abu Dhabi"}
