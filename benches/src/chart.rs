//! Bar charts of ratios, as SVG.

use crate::report::figure;

const WIDTH: usize = 720;
const ROW: usize = 24;
/// Where the bars start, and the length of the longest.
const LEFT: f64 = 200.0;
const LONGEST: f64 = 460.0;

/// One ratio. Labels are written as they are, so they hold no markup.
pub struct Bar {
    /// What was measured.
    pub label: String,
    /// How many times better it is than the baseline.
    pub ratio: f64,
    /// Whether it is a figure of this library's.
    pub is_ours: bool,
}

/// Titled groups of bars, each group to its own scale and with a line at 1.
pub fn svg(groups: &[(String, Vec<Bar>)]) -> String {
    let (mut shapes, mut y) = (Vec::new(), 0);
    for (title, bars) in groups {
        let unit = LONGEST / bars.iter().map(|bar| bar.ratio).fold(1.0, f64::max);
        y += ROW;
        shapes.push(format!(r#"<text x="12" y="{y}" font-weight="bold">{title}</text>"#));
        shapes.push(format!(
            r##"<path d="M{:.1} {}v{}" stroke="#57606a" stroke-dasharray="3"/>"##,
            LEFT + unit,
            y + 6,
            ROW * bars.len() + 2,
        ));
        for bar in bars {
            y += ROW;
            shapes.extend(bar.shapes(y, unit));
        }
        y += ROW / 2;
    }
    format!(
        r##"<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y}" font-family="sans-serif" font-size="13">
<rect width="100%" height="100%" fill="#fff"/>
{}
</svg>
"##,
        shapes.join("\n")
    )
}

impl Bar {
    fn shapes(&self, y: usize, unit: f64) -> [String; 3] {
        let (length, top) = (self.ratio * unit, y - 13);
        let colour = if self.is_ours { "#0969da" } else { "#afb8c1" };
        let after = LEFT + length.max(unit) + 6.0;
        [
            format!(r#"<text x="{}" y="{y}" text-anchor="end">{}</text>"#, LEFT - 8.0, self.label),
            format!(
                r#"<rect x="{LEFT}" y="{top}" width="{length:.1}" height="17" fill="{colour}"/>"#
            ),
            format!(r#"<text x="{after:.1}" y="{y}">{}</text>"#, figure(self.ratio)),
        ]
    }
}
