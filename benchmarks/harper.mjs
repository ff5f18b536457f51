// For each line of JSON text, prints Harper's findings as [start, end, replacement or null].
// Its arguments are the dialect, and "words" to leave out the rules that are not about words.
import { createInterface } from "node:readline";
import { Dialect, LocalLinter, SuggestionKind } from "harper.js";
import { binary } from "harper.js/binary";

const NOT_ABOUT_WORDS = ["Enhancement", "Formatting", "Punctuation", "Readability", "Style"];
// By default a remark on a long sentence hides the misspellings in it.
const OPTIONS = { language: "plaintext", dedup: false };

function finding(text, lint) {
  const { start, end } = lint.span();
  const [first] = lint.suggestions();
  const kept = first?.kind() === SuggestionKind.InsertAfter ? lint.get_problem_text() : "";
  const codePoints = (offset) => [...text.slice(0, offset)].length;
  return [codePoints(start), codePoints(end), first ? kept + first.get_replacement_text() : null];
}

const [dialect, scope] = process.argv.slice(1);
const leftOut = scope === "words" ? NOT_ABOUT_WORDS : [];
const linter = new LocalLinter({ binary, dialect: Dialect[dialect] });
for await (const line of createInterface({ input: process.stdin })) {
  const text = JSON.parse(line);
  const lints = await linter.lint(text, OPTIONS);
  const kept = lints.filter((lint) => !leftOut.includes(lint.lint_kind()));
  console.log(JSON.stringify(kept.map((lint) => finding(text, lint))));
}
