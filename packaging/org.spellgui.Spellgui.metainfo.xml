<?xml version="1.0" encoding="UTF-8"?>
<component type="desktop-application">
  <id>org.spellgui.Spellgui</id>
  <name>Spellgui</name>
  <summary>Write with spelling suggestions that learn from you</summary>
  <metadata_license>CC0-1.0</metadata_license>
  <project_license>MIT AND CC-BY-SA-4.0</project_license>
  <description>
    <p>
      Spellgui is a text editor for people whom ordinary spelling checkers fail. It finds the word
      that you meant from its letters, its sound and its neighbours, and it learns your habits from
      the corrections that you make.
    </p>
    <p>
      It edits, prints and reads aloud Word and OpenDocument texts, plain text, Markdown, LaTeX and
      other markup. It checks English in four dialects, and any language that has a Hunspell
      dictionary. It needs no network, and your text stays on your computer.
    </p>
  </description>
  <launchable type="desktop-id">org.spellgui.Spellgui.desktop</launchable>
  <provides>
    <binary>spellgui</binary>
  </provides>
  <content_rating type="oars-1.1"/>
  <releases>
    <release version="0.3.0" date="2026-12-29"/>
    <release version="0.1.0" date="2026-12-24"/>
  </releases>
</component>
