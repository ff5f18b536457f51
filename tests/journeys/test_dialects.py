"""A text has its own dialect, until the writer chooses one."""


def test_the_dialect_follows_the_text_until_one_is_chosen(open_text, monkeypatch):
    monkeypatch.setenv("LC_ALL", "en_US.UTF-8")
    writer = open_text("My favourite colour is in the center.")
    status = writer.window.status.dialect
    writer.wait_until(lambda: status.text() == "British English")
    assert writer.marked() == ["center"]
    writer.click_word("center")
    card = writer.window.panels.card
    writer.wait_until(lambda: card.title.text() == "American spelling; this text is British")
    writer.press("Esc")
    writer.press("End")
    writer.type(" Our neighbor has gray armor. ")
    writer.wait_until(lambda: status.text() == "American English")
    assert writer.marked() == ["favourite", "colour"]
    writer.choose_in_menus("Alt+S", "Language", "British")
    assert writer.marked() == ["center", "neighbor", "gray", "armor"]


def test_a_text_in_another_language_finds_its_dictionary(open_text, toy_languages):
    writer = open_text("Die Tür ist gar nicht schön und das Haus der Schule ist groß. Das Fahrad.")
    writer.wait_until(lambda: writer.window.status.dialect.text() == "qa_DE")
    assert writer.marked() == ["Fahrad"]
    writer.push(writer.window.panels.language, "Use English")
    assert "ist" in writer.marked()
