//! Results as Markdown that a terminal shows well too, and their places in the manual.

use std::path::Path;
use std::{env, fmt, fs};

const DOCS: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../docs");

/// A table whose first column is text, and whose others are figures.
pub struct Table(Vec<Vec<String>>);

impl Table {
    /// A table with these headings.
    pub fn new(corner: &str, headings: impl IntoIterator<Item = impl ToString>) -> Self {
        let mut table = Self(Vec::new());
        table.row(corner, headings);
        table
    }

    /// Adds a row, with a cell for each heading.
    pub fn row(&mut self, label: &str, cells: impl IntoIterator<Item = impl ToString>) {
        let cells = cells.into_iter().map(|cell| cell.to_string());
        self.0.push([label.into()].into_iter().chain(cells).collect());
    }
}

impl fmt::Display for Table {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let width = |column: usize| {
            self.0.iter().map(|row| row[column].chars().count()).fold(3, usize::max)
        };
        let mut rule: Vec<_> =
            (0..self.0[0].len()).map(|c| "-".repeat(width(c) - 1) + ":").collect();
        rule[0] = "-".repeat(width(0));
        for row in [&self.0[0], &rule].into_iter().chain(&self.0[1..]) {
            write!(f, "| {:1$} |", row[0], width(0))?;
            for (column, cell) in row.iter().enumerate().skip(1) {
                write!(f, " {cell:>0$} |", width(column))?;
            }
            writeln!(f)?;
        }
        Ok(())
    }
}

/// `value` with three significant digits, or with all that are before its point.
pub fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 4.0) as usize;
    format!("{value:.decimals$}")
}

/// The mean that treats a ratio and its inverse alike.
pub fn geometric_mean(values: &[f64]) -> f64 {
    (values.iter().map(|value| value.ln()).sum::<f64>() / values.len() as f64).exp()
}

/// A sentence on the targets that were missed.
pub fn verdict(misses: &[String]) -> String {
    match misses {
        [] => "Every target is met.\n".into(),
        _ => format!("Missed: {}.\n", misses.join("; ")),
    }
}

/// Prints `markdown` and saves it. On request, it also replaces what docs/performance.md has
/// between `<!-- name -->` and `<!-- end -->`.
pub fn publish(name: &str, markdown: &str) {
    println!("\n{markdown}");
    save(&format!("{name}.md"), markdown);
    if writes_docs() {
        let path = Path::new(DOCS).join("performance.md");
        let page = fs::read_to_string(&path).expect("reading the page");
        let (start, end) = (format!("<!-- {name} -->\n"), "<!-- end -->");
        let (before, rest) = page.split_once(&start).unwrap_or_else(|| panic!("needs {start}"));
        let (_, after) = rest.split_once(end).expect("the section has an end");
        fs::write(path, format!("{before}{start}{markdown}\n{end}{after}"))
            .expect("writing the page");
    }
}

/// Saves a chart and, on request, replaces the one in docs/charts.
pub fn publish_chart(name: &str, svg: &str) {
    let name = format!("{name}.svg");
    save(&name, svg);
    if writes_docs() {
        fs::write(Path::new(DOCS).join("charts").join(name), svg).expect("writing a chart");
    }
}

fn writes_docs() -> bool {
    env::var_os("BENCH_WRITE_DOCS").is_some()
}

fn save(name: &str, text: &str) {
    if let Some(folder) = env::var_os("BENCH_DIR") {
        fs::write(Path::new(&folder).join(name), text).expect("saving a result");
    }
}
