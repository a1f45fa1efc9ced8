//! The rows of `docs/differences.md` that the generators can reach, read from `known.txt`.

use std::sync::LazyLock;

use regex_lite::Regex;

/// Patterns that must all match for a difference to be this one.
struct Row {
    input: Vec<Regex>,
    ours: Vec<Regex>,
    theirs: Vec<Regex>,
}

static ROWS: LazyLock<Vec<Row>> = LazyLock::new(|| {
    let row = |paragraph: &str| {
        let patterns = |label| {
            let sources = paragraph.lines().filter_map(|line| line.strip_prefix(label));
            sources.map(|source| Regex::new(source).unwrap()).collect()
        };
        Row {
            input: patterns("  input: "),
            ours: patterns("  ours: "),
            theirs: patterns("  libucl: "),
        }
    };
    include_str!("known.txt").split("\n\n").skip(1).map(row).collect()
});

/// The first difference between two reports on `input` that no row explains.
pub fn unexplained(input: &str, ours: &str, theirs: &str) -> Option<String> {
    let all = |patterns: &[Regex], text: &str| patterns.iter().all(|it| it.is_match(text));
    for (our_line, their_line) in ours.lines().zip(theirs.lines()).filter(|(a, b)| a != b) {
        let both = format!("{our_line}\n{ours}");
        let explains = |row: &Row| {
            all(&row.theirs, their_line) && all(&row.ours, &both) && all(&row.input, input)
        };
        if !ROWS.iter().any(explains) {
            return Some(format!("ours   {our_line}\nlibucl {their_line}"));
        }
        // All that follows would only repeat a difference in the outcome itself.
        if ours.lines().next() == Some(our_line) {
            break;
        }
    }
    None
}
