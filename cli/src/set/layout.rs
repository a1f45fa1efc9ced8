//! The habits of a file, which new text follows.

use std::path::Path;

pub struct Layout<'a> {
    pub text: &'a [u8],
    /// Whether it is strict JSON, and so must stay so.
    pub is_json: bool,
    pub line_end: &'static str,
    /// One level of indentation.
    pub indent: &'a str,
}

impl<'a> Layout<'a> {
    pub fn of(text: &'a [u8], file: &Path) -> Self {
        let is_json = match text.trim_ascii() {
            [] => file.extension().is_some_and(|extension| extension == "json"),
            _ => is_json(&String::from_utf8_lossy(text)),
        };
        let line_end =
            match text.iter().position(|byte| b"\r\n".contains(byte)).map(|at| &text[at..]) {
                Some([b'\r', b'\n', ..]) => "\r\n",
                Some([b'\r', ..]) if !text.contains(&b'\n') => "\r",
                _ => "\n",
            };
        let indented = |line: &'a [u8]| {
            let blanks = leading_blanks(line);
            // The lines of a block comment are often one blank in.
            let is_entry = !matches!(line.get(blanks.len()), None | Some(b'*' | b'#'));
            (is_entry && !blanks.is_empty()).then_some(blanks)
        };
        let indent = text.split(|byte| b"\r\n".contains(byte)).find_map(indented).unwrap_or("    ");
        Self { text, is_json, line_end, indent }
    }

    /// The indentation of the line that has `offset`.
    pub fn indentation_at(&self, offset: usize) -> &'a str {
        let start = self.text[..offset].iter().rposition(|byte| b"\r\n".contains(byte));
        leading_blanks(&self.text[start.map_or(0, |end| end + 1)..])
    }

    /// The `;` or `,` that follows `offset`, or nothing.
    pub fn separator_after(&self, offset: usize) -> &'static str {
        match self.text.get(self.past_blanks(offset)) {
            Some(b';') => ";",
            Some(b',') => ",",
            _ => "",
        }
    }

    /// Where the line of `offset` ends, if only a separator and a comment come before that.
    pub fn free_line_end(&self, offset: usize) -> Option<usize> {
        let at = self.past_blanks(self.past_blanks(offset) + self.separator_after(offset).len());
        let rest = &self.text[at..];
        let line = &rest[..rest.iter().position(|&byte| byte == b'\n').unwrap_or(rest.len())];
        let line = line.strip_suffix(b"\r").unwrap_or(line);
        match line {
            [] | [b'\r', ..] => Some(at),
            [b'#', ..] => Some(at + line.len()),
            [b'/', b'*', inside @ .., b'*', b'/'] if !inside.contains(&b'*') => {
                Some(at + line.len())
            }
            _ => None,
        }
    }

    fn past_blanks(&self, offset: usize) -> usize {
        offset + leading_blanks(&self.text[offset..]).len()
    }
}

pub fn is_json(text: &str) -> bool {
    serde_json::from_str::<serde_json::Value>(text).is_ok()
}

fn leading_blanks(line: &[u8]) -> &str {
    let len = line.iter().take_while(|byte| b" \t".contains(byte)).count();
    str::from_utf8(&line[..len]).unwrap_or_default()
}
